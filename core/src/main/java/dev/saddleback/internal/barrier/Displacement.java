package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.StandardForm.Bound;
import dev.saddleback.internal.lanes.Lanes;
import java.util.function.IntFunction;

/** A change of a block's unknowns, and of its bounds' multipliers. */
public record Displacement(double[][] unknowns, double[][] multipliers) {
    /** One with stale contents. */
    static Displacement of(StandardForm form, IntFunction<double[][]> storage) {
        return new Displacement(storage.apply(form.size), storage.apply(form.bounds.size()));
    }

    /** The change of a bound's slack, which may be written into the spare array. */
    double[] slack(Iterate at, int k, double[] spare) {
        Bound bound = at.form.bounds.get(k);
        if (bound.plain()) {
            return unknowns[bound.variable()];
        }
        Lanes.copy(spare, at.gaps[k], at.n);
        Lanes.addScaled(spare, unknowns[bound.variable()], bound.side(), at.n);
        return spare;
    }
}
