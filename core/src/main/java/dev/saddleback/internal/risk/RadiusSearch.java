package dev.saddleback.internal.risk;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Finds how steep a reweighting may be before it leaves its ball. */
final class RadiusSearch {
    /** The steepness is found to this share of itself. */
    private static final double ACCURACY = 1e-12;

    /** A bracket grows by this factor, at most so many times. Further out, only rounding tells the losses apart. */
    private static final double GROWTH = 4;

    private static final int MOST_GROWTHS = 30;
    private static final int MOST_ROUNDS = 500;

    private RadiusSearch() {}

    /**
     * The root of a rising function of a positive number; infinite if there is none within reach.
     *
     * @param excess the divergence less the radius
     */
    static double reachedAt(DoubleUnaryOperator excess, double guess) {
        boolean inside = excess.applyAsDouble(guess) < 0;
        double near = guess;
        for (int k = 0; k < MOST_GROWTHS; k++) {
            double far = inside ? near * GROWTH : near / GROWTH;
            double there = excess.applyAsDouble(far);
            if (Double.isNaN(there)) {
                break;
            }
            if ((there < 0) != inside) {
                return new BrentSolver(ACCURACY, 0, 0)
                        .solve(MOST_ROUNDS, excess::applyAsDouble, Math.min(near, far), Math.max(near, far));
            }
            near = far;
        }
        return inside ? Double.POSITIVE_INFINITY : near;
    }
}
