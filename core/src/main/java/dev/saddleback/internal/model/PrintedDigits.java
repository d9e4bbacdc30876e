package dev.saddleback.internal.model;

import java.util.List;

/** Finds how a matrix was rounded when it was written down. */
final class PrintedDigits {
    /** Rounding is believed only where it leaves the largest entry three digits. */
    private static final double COARSEST = 1e-2;
    /** Finer steps than this share of the largest entry cannot be told from none. */
    private static final double FINEST = 1e-7;
    /** Fewer entries than this may be whole multiples of a step by chance. */
    private static final int FEWEST = 6;

    private PrintedDigits() {}

    /** The largest step of which all these constants are whole multiples, if it is a plausible one, or else 0. */
    static double step(List<Formula> formulas) {
        double largest = 0;
        int count = 0;
        for (Formula formula : formulas) {
            if (!formula.isConstant()) {
                return 0;
            }
            largest = Math.max(largest, Math.abs(formula.value()));
            count += formula.is(0) ? 0 : 1;
        }
        double step = largest;
        for (Formula formula : formulas) {
            double other = Math.abs(formula.value());
            while (other > FINEST * largest / 4) {
                double rest = Math.abs(Math.IEEEremainder(step, other));
                step = other;
                other = rest;
            }
            // Euclid's algorithm piles up rounding, which this takes out again.
            step = step > 0 ? largest / Math.rint(largest / step) : 0;
        }
        return count >= FEWEST && step >= FINEST * largest && step <= COARSEST * largest ? step : 0;
    }
}
