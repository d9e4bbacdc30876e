package dev.saddleback.internal.scenarios;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.rounds.Operation;
import dev.saddleback.internal.rounds.Recipe;
import dev.saddleback.internal.rounds.Tally;
import java.util.List;

/**
 * Measures the formulas that differ between scenarios. The sums are the count of redrawn scenarios, then each formula's
 * expected magnitude. The maxima are the given facts, then for ranges each formula's largest and negated least.
 */
public final class Survey {
    private final Loader loader;
    private final boolean ranges;
    private final double[] facts;

    public Survey(Loader loader, boolean ranges, double... facts) {
        this.loader = loader;
        this.ranges = ranges;
        this.facts = facts;
    }

    /** The survey of every {@link Coefficient} of the second stage, with ranges. */
    public static Survey ofRanges(Recipe recipe) {
        return new Survey(
                new Loader(
                        recipe,
                        Coefficient.of(recipe.stage()).stream()
                                .map(Coefficient::formula)
                                .toList(),
                        false),
                true);
    }

    /** The argument of {@link Operation#SURVEY}: for the ranges, or else for the interior method's scaling. */
    public static double[] arguments(boolean ranges) {
        return new double[] {ranges ? 1 : 0};
    }

    public void add(Range range, Tally tally, Scratch scratch) {
        Batch batch = loader.load(range, scratch);
        Values values = batch.values();
        int n = batch.count();
        for (int k = 0; k < facts.length; k++) {
            tally.raise(k, facts[k]);
        }
        int varying = 0;
        for (int k = 0; k < values.size(); k++) {
            varying += values.varies(k) ? 1 : 0;
        }
        double[] sums = tally.sums(1 + varying);
        double[] maxima = tally.maxima(facts.length + (ranges ? 2 * varying : 0));
        sums[0] += batch.redrawn();
        double[] sizes = scratch.take();
        for (int k = 0, next = 0; k < values.size(); k++) {
            if (values.varies(k)) {
                Lanes.fill(sizes, 0, n);
                Lanes.addMagnitude(sizes, values.lanes()[k], n);
                sums[1 + next] += Lanes.dot(batch.probabilities(), sizes, n);
                for (int s = 0, at = facts.length + 2 * next; ranges && s < n; s++) {
                    maxima[at] = Math.max(maxima[at], sizes[s]);
                    maxima[at + 1] = sizes[s] > 0 ? Math.max(maxima[at + 1], -sizes[s]) : maxima[at + 1];
                }
                next++;
            }
        }
    }

    public static int redrawn(Tally tally) {
        return (int) tally.sums(1)[0];
    }

    /** Each formula's constant, or its expected magnitude. */
    public static Values typical(List<Formula> formulas, Tally tally) {
        Values values = Loader.constants(formulas);
        for (int k = 0, next = 1; k < formulas.size(); k++) {
            if (!formulas.get(k).isConstant()) {
                values.constants()[k] = tally.sums(next + 1)[next];
                next++;
            }
        }
        return values;
    }
}
