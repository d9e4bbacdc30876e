package dev.saddleback.internal.shards;

import dev.saddleback.internal.interior.InteriorPlan;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.newton.NewtonPlan;
import dev.saddleback.internal.rounds.Recipe;
import dev.saddleback.internal.rounds.Shard;
import dev.saddleback.internal.scenarios.Range;
import dev.saddleback.internal.scenarios.Survey;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** Makes the shards of one recipe. It is thread-safe, and compiles what they share once, when it is first needed. */
public final class Shards {
    private final Recipe recipe;
    private final Deque<Scratch> spare = new ConcurrentLinkedDeque<>();
    private final Map<Boolean, InteriorPlan.Structure> structures = new HashMap<>();
    private final Map<Boolean, Scaled> interiors = new HashMap<>();
    private final Map<Boolean, Survey> surveys = new HashMap<>();
    private @Nullable NewtonPlan newton;
    private @Nullable Report report;

    private record Scaled(double[] settings, InteriorPlan plan) {}

    private Shards(Recipe recipe) {
        this.recipe = recipe;
    }

    public static Shards of(Recipe recipe) {
        return new Shards(recipe);
    }

    /** An empty shard, given data that covers its scenarios. */
    public Shard open(int shard, Scenarios data) {
        return new BlockShard(this, new Range(data, recipe.start(shard), recipe.start(shard + 1)), recipe.lanes());
    }

    Scratch borrow() {
        Scratch scratch = spare.pollFirst();
        return scratch != null ? scratch : new Scratch(recipe.lanes());
    }

    void giveBack(Scratch scratch) {
        scratch.release(0);
        spare.addFirst(scratch);
    }

    synchronized NewtonPlan newton() {
        if (newton == null) {
            newton = new NewtonPlan(recipe);
        }
        return newton;
    }

    synchronized InteriorPlan interior(double[] settings) {
        boolean elastic = InteriorPlan.isElastic(settings);
        Scaled last = interiors.get(elastic);
        if (last == null || !Arrays.equals(last.settings, settings)) {
            last = new Scaled(settings, new InteriorPlan(structure(elastic), settings));
            interiors.put(elastic, last);
        }
        return last.plan;
    }

    synchronized Survey survey(boolean ranges) {
        return surveys.computeIfAbsent(
                ranges, key -> key ? Survey.ofRanges(recipe) : structure(false).survey());
    }

    synchronized Report report() {
        if (report == null) {
            report = new Report(recipe);
        }
        return report;
    }

    private InteriorPlan.Structure structure(boolean elastic) {
        return structures.computeIfAbsent(elastic, key -> new InteriorPlan.Structure(recipe, key));
    }
}
