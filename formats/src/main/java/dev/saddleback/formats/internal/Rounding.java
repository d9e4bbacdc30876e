package dev.saddleback.formats.internal;

import dev.saddleback.internal.model.Formula;

/** Tells the rounding of decimal input from what the user meant. */
public final class Rounding {
    /** The share of their size by which bounds may cross: that of numbers printed to ten digits. */
    private static final double CROSSING = 1e-9;

    private Rounding() {}

    /** Whether a lower bound lies above an upper one by more than rounding. */
    public static boolean crosses(double lower, double upper) {
        double size = Math.max(Math.abs(lower), Math.abs(upper));
        return lower > upper && (Double.isInfinite(size) || lower - upper > CROSSING * size + Math.ulp(1.0));
    }

    /** The size of a term that may have been rounded. Whole numbers are exact, and random ones are not known. */
    public static double inexactMagnitude(Formula term) {
        return term.isConstant() && term.value() != Math.rint(term.value()) ? Math.abs(term.value()) : 0;
    }

    /** Whether a sum is nothing but the rounding of its terms, whose {@link #inexactMagnitude}s add up as given. */
    public static boolean cancels(Formula sum, double magnitude, int terms) {
        return terms > 1
                && sum.isConstant()
                && Math.abs(sum.value()) <= (2 + Math.sqrt(terms)) * Math.ulp(1.0) * magnitude;
    }
}
