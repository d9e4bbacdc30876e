package dev.saddleback.internal.recourse;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Coefficient;
import dev.saddleback.internal.model.Tolerance;
import dev.saddleback.internal.questions.Built;
import dev.saddleback.internal.questions.Magnitudes;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.Optional;

/** Measures the formulas that differ between scenarios. */
final class Survey {
    private final Loader loader;
    private final boolean ranges;

    /** @param ranges whether the largest and smallest magnitudes are wanted, beside the mean */
    Survey(Loader loader, boolean ranges) {
        this.loader = loader;
        this.ranges = ranges;
    }

    /** The survey of every {@link Coefficient} of the second stage, with ranges. */
    static Survey ofRanges(Recipe recipe) {
        return new Survey(
                new Loader(
                        recipe,
                        Coefficient.of(recipe.stage()).stream()
                                .map(Coefficient::formula)
                                .toList(),
                        false),
                true);
    }

    Magnitudes measure(ScenarioRange range, Scratch scratch) {
        Batch batch = loader.load(range, scratch);
        Values values = batch.values();
        int n = batch.count();
        int varying = 0;
        for (int k = 0; k < values.size(); k++) {
            varying += values.varies(k) ? 1 : 0;
        }
        double[] mean = new double[varying];
        double[] largest = new double[ranges ? varying : 0];
        double[] smallest = Vectors.filled(largest.length, Double.POSITIVE_INFINITY);
        double[] sizes = scratch.take();
        for (int k = 0, next = 0; k < values.size(); k++) {
            if (values.varies(k)) {
                Lanes.fill(sizes, 0, n);
                Lanes.addMagnitude(sizes, values.lanes()[k], n);
                mean[next] = Lanes.dot(batch.probabilities(), sizes, n);
                if (Lanes.largest(sizes, n) >= Tolerance.NO_LIMIT) {
                    for (int s = 0; s < n; s++) {
                        sizes[s] = sizes[s] < Tolerance.NO_LIMIT ? sizes[s] : 0;
                    }
                    mean[next] = Lanes.dot(batch.probabilities(), sizes, n);
                }
                for (int s = 0; ranges && s < n; s++) {
                    largest[next] = Math.max(largest[next], sizes[s]);
                    smallest[next] = sizes[s] > 0 ? Math.min(smallest[next], sizes[s]) : smallest[next];
                }
                next++;
            }
        }
        return new Magnitudes(new Built(batch.redrawn(), Optional.empty()), mean, largest, smallest);
    }
}
