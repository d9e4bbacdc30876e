package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.StandardForm.Bound;
import dev.saddleback.internal.lanes.Fused;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;

/** What the barrier and the regularisation put on the diagonal of a Newton system. */
final class Pivots {
    /** The diagonal of a fixed variable, which makes its step 0. */
    static final double PINNED = 1e120;

    /** The least regularisation of a free variable, which has no barrier to steady its pivot. */
    static final double FREE = 1e-8;

    /** A committed bound's curvature is at least this if it is active, and at most its inverse if not. */
    private static final double COMMITTED = 1e8;

    private Pivots() {}

    /** The slack that a bound's curvature is computed from, once it is taken as active or not. */
    static double committed(double slack, double multiplier) {
        return slack < multiplier ? Math.min(slack, multiplier / COMMITTED) : Math.max(slack, multiplier * COMMITTED);
    }

    /** The slack that a bound's curvature is computed from, which may be written into the spare array. */
    static double[] divisor(Iterate at, int k, boolean committed, double[] spare) {
        for (int s = 0; committed && s < at.n; s++) {
            spare[s] = committed(at.slacks[k][s], at.multipliers[k][s]);
        }
        return committed ? spare : at.slacks[k];
    }

    /**
     * The diagonal, in scratch arrays. The regularisation is proximal: it is in the matrix and not in the residuals, so
     * it slows the iteration a little and does not move the solution.
     *
     * @param extra what a Schur complement adds to the first lane
     */
    static double[][] diagonal(
            Iterate at, double[] extra, double[] ofVariables, double rows, boolean committed, Scratch scratch) {
        StandardForm form = at.form;
        int n = at.n;
        double[] ofRows = scratch.filled(rows, n);
        double[] ofFree = scratch.filled(FREE, n);
        Lanes.raise(ofFree, ofVariables, n);
        double[][] diagonal = scratch.take(form.size);
        double[] spare = scratch.take();
        for (int e = 0; e < form.size; e++) {
            double[] amount = e >= form.variables ? ofRows : at.limited.get(e) ? ofVariables : ofFree;
            Fused.regularise(diagonal[e], at.v[e], amount, form.signs[e], n);
            at.kkt.diagonal.addTo(diagonal[e], e, 1, n);
            if (e < extra.length) {
                diagonal[e][0] += extra[e];
            }
            for (int k = form.firstBounds[e]; k < form.firstBounds[e + 1]; k++) {
                Lanes.addQuotient(diagonal[e], at.multipliers[k], divisor(at, k, committed, spare), form.signs[e], n);
            }
        }
        for (Bound pin : form.pins) {
            Lanes.fill(diagonal[pin.variable()], form.signs[pin.variable()] * PINNED, n);
        }
        return diagonal;
    }
}
