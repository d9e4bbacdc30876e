package dev.saddleback.internal.recourse;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.questions.Built;
import dev.saddleback.internal.questions.ListNumbers;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.SumRandoms;
import dev.saddleback.internal.rewrites.Substitution;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.ScenarioRange;

/** Answers the questions about the scenarios' data, for which nothing is solved. */
final class ScenarioNumbers {
    private final Loader coefficients;
    private final Loader randoms;

    ScenarioNumbers(Recipe recipe) {
        Substitution substitution = new Substitution(recipe.stage());
        coefficients = new Loader(recipe, substitution.varying(), false);
        randoms = new Loader(recipe, substitution.randoms(), false);
    }

    ListNumbers.Listing list(ScenarioRange range, Scratch scratch) {
        return new ListNumbers.Listing(
                Built.SOUND, coefficients.load(range, scratch).entries());
    }

    SumRandoms.Totals sum(ScenarioRange range, Scratch scratch) {
        Batch batch = randoms.load(range, scratch);
        int n = batch.count();
        double[] lanes = scratch.take();
        double[] sums = new double[batch.values().size()];
        for (int k = 0; k < sums.length; k++) {
            batch.values().copyTo(lanes, k, n);
            sums[k] = Lanes.dot(batch.probabilities(), lanes, n);
        }
        return new SumRandoms.Totals(Lanes.dot(batch.probabilities(), scratch.filled(1, n), n), sums);
    }
}
