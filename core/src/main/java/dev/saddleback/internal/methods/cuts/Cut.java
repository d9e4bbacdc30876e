package dev.saddleback.internal.methods.cuts;

import dev.saddleback.internal.lanes.Vectors;

/**
 * The affine function {@code value + slopes'(x - at)} of the linked variables. An optimality cut lies below the risk of
 * the recourse's loss everywhere. A feasibility cut is at most 0 wherever its scenario has a recourse.
 *
 * @param scenario that of a feasibility cut, counted from 0; -1 for an optimality cut
 */
public record Cut(double[] at, double value, double[] slopes, int scenario) {
    public boolean isFeasibility() {
        return scenario >= 0;
    }

    public double valueAt(double[] linked) {
        return value + Vectors.dot(slopes, Vectors.plus(linked, -1, at));
    }
}
