package dev.saddleback.internal.recourse;

import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.questions.BuildInterior;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.Shard;
import dev.saddleback.internal.questions.SurveyInterior;
import dev.saddleback.internal.questions.WeighNewton;
import dev.saddleback.internal.recourse.interior.InteriorPlan;
import dev.saddleback.internal.recourse.newton.NewtonPlan;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.ScenarioRange;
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
    private @Nullable Survey ranges;
    private @Nullable Loader unscaled;
    private @Nullable NewtonPlan newton;
    private WeighNewton.@Nullable Storage newtonStorage;
    private @Nullable OutcomeCollector outcomes;

    private record Scaled(BuildInterior settings, InteriorPlan plan) {}

    private Shards(Recipe recipe) {
        this.recipe = recipe;
    }

    public static Shards of(Recipe recipe) {
        return new Shards(recipe);
    }

    /** An empty shard, given data that covers its scenarios. */
    public Shard open(int shard, Scenarios data) {
        return new BlockShard(
                this, shard, new ScenarioRange(data, recipe.start(shard), recipe.start(shard + 1)), recipe.lanes());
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

    synchronized WeighNewton.Storage newtonStorage() {
        if (newtonStorage == null) {
            newtonStorage = new WeighNewton.Storage(newton().storage());
        }
        return newtonStorage;
    }

    synchronized InteriorPlan interior(BuildInterior settings) {
        Scaled last = interiors.get(settings.elastic());
        if (last == null
                || last.settings.pull() != settings.pull()
                || !last.settings.scale().sameAs(settings.scale())) {
            last = new Scaled(settings, new InteriorPlan(structure(settings.elastic()), settings));
            interiors.put(settings.elastic(), last);
        }
        return last.plan;
    }

    SurveyInterior.Findings surveyInterior(ScenarioRange range, Scratch scratch) {
        InteriorPlan.Structure structure = structure(false);
        Loader loader = unscaled();
        return new SurveyInterior.Findings(
                new Survey(loader, false).measure(range, scratch),
                structure.storage() + loader.storage(),
                structure.factorCost());
    }

    synchronized Survey ranges() {
        if (ranges == null) {
            ranges = Survey.ofRanges(recipe);
        }
        return ranges;
    }

    synchronized OutcomeCollector outcomes() {
        if (outcomes == null) {
            outcomes = new OutcomeCollector(recipe);
        }
        return outcomes;
    }

    private synchronized Loader unscaled() {
        if (unscaled == null) {
            unscaled = structure(false).loader();
        }
        return unscaled;
    }

    private synchronized InteriorPlan.Structure structure(boolean elastic) {
        return structures.computeIfAbsent(elastic, key -> new InteriorPlan.Structure(recipe, key));
    }
}
