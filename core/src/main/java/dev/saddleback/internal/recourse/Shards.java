package dev.saddleback.internal.recourse;

import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.Shard;
import dev.saddleback.internal.questions.WeighNewton;
import dev.saddleback.internal.recourse.interior.InteriorPlans;
import dev.saddleback.internal.recourse.newton.NewtonPlan;
import dev.saddleback.internal.recourse.simplex.SimplexPlan;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** Makes the shards of one recipe. It is thread-safe, and compiles what they share once, when it is first needed. */
public final class Shards {
    private final Recipe recipe;
    private final Deque<Scratch> spare = new ConcurrentLinkedDeque<>();
    final InteriorPlans interior;
    private @Nullable Survey ranges;

    private @Nullable NewtonPlan newton;
    private @Nullable SimplexPlan simplex;
    private WeighNewton.@Nullable Storage newtonStorage;
    private @Nullable OutcomeCollector outcomes;
    private @Nullable ScenarioNumbers numbers;

    private Shards(Recipe recipe) {
        this.recipe = recipe;
        interior = new InteriorPlans(recipe);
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

    synchronized SimplexPlan simplex() {
        if (simplex == null) {
            simplex = new SimplexPlan(recipe);
        }
        return simplex;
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

    synchronized Survey ranges() {
        if (ranges == null) {
            ranges = Survey.ofRanges(recipe);
        }
        return ranges;
    }

    synchronized ScenarioNumbers numbers() {
        if (numbers == null) {
            numbers = new ScenarioNumbers(recipe);
        }
        return numbers;
    }

    synchronized OutcomeCollector outcomes() {
        if (outcomes == null) {
            outcomes = new OutcomeCollector(recipe);
        }
        return outcomes;
    }
}
