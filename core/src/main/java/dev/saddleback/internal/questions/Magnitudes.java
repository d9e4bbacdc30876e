package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Formula;
import java.util.List;

/**
 * The sizes of the formulas that differ between scenarios, in the order of their list.
 *
 * @param mean of each one's magnitude
 * @param largest and smallest, which leaves out zeros; empty unless ranges were asked for
 */
public record Magnitudes(Built built, double[] mean, double[] largest, double[] smallest)
        implements Answer<Magnitudes> {
    static Magnitudes of(Built built) {
        return new Magnitudes(built, Lanes.SHARED, Lanes.SHARED, Lanes.SHARED);
    }

    @Override
    public Magnitudes plus(Magnitudes later) {
        return new Magnitudes(
                built.plus(later.built),
                Sums.plus(mean, later.mean),
                Sums.larger(largest, later.largest),
                Sums.smaller(smallest, later.smallest));
    }

    /** Each formula's constant, or its expected magnitude. */
    public Values typical(List<Formula> formulas) {
        Values values = Formula.values(formulas);
        for (int k = 0, next = 0; k < formulas.size(); k++) {
            if (!formulas.get(k).isConstant()) {
                values.constants()[k] = mean[next++];
            }
        }
        return values;
    }
}
