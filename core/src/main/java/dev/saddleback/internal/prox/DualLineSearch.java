package dev.saddleback.internal.prox;

import java.util.function.DoubleUnaryOperator;

/** The line search of the dual methods. */
final class DualLineSearch {
    /** A bracket grows no further. */
    private static final double FAR = 1e30;

    /** A bracket that is narrower than this share of its end cannot be split. */
    private static final double ROUNDING = 1e-16;

    private DualLineSearch() {}

    /**
     * Where a continuous falling function, positive at 0 and with a root near 1, is within the tolerance of 0; or the
     * limit, if it stays positive. The bracket shrinks by false position, with bisection on every third step.
     */
    static double ofFalling(DoubleUnaryOperator function, double atZero, double limit, double tolerance) {
        double low = 0;
        double above = atZero;
        double high = Math.min(1, limit);
        double below = function.applyAsDouble(high);
        while (below > tolerance && high < Math.min(limit, FAR)) {
            low = high;
            above = below;
            high = Math.min(8 * high, limit);
            below = function.applyAsDouble(high);
        }
        for (int k = 1; below < -tolerance && k < 300 && high - low > ROUNDING * high; k++) {
            double t = low + (high - low) * (k % 3 == 0 ? 0.5 : above / (above - below));
            double value = function.applyAsDouble(t);
            if (value > tolerance) {
                low = t;
                above = value;
            } else {
                high = t;
                below = value;
            }
        }
        return high;
    }
}
