package dev.saddleback.internal.model;

/** When a row or a bound counts as met. */
public final class Tolerance {
    /** A side at or beyond this is none. */
    public static final double NO_LIMIT = 1e20;

    /** Stands for an infinite side in the scenarios that have one. It is so far that no step ever changes its slack. */
    public static final double FAR = 1e30;

    /** A row holds where its {@link #violation} is at most this. */
    public static final double HOLDS = 1e-7;

    /** Large terms excuse a miss as if they were this share of their size. */
    public static final double LARGE_TERMS = 1e-4;

    /** Two bounds are compared as if they were at least this large. */
    private static final double LEAST_BOUND = 1e-6;

    private Tolerance() {}

    /**
     * A row's miss in the user's units; but beside its terms where those are less than a unit, or so large that rounding
     * needs the room.
     *
     * @param unit the size that 1 of the user's units has here
     */
    public static double violation(double miss, double terms, double unit) {
        return Math.abs(miss) / Math.min(terms, Math.max(unit, LARGE_TERMS * terms));
    }

    /** Whether a lower bound lies above an upper one by more than rounding in the input explains. */
    public static boolean cross(double lower, double upper) {
        return lower > upper
                && !(violation(lower - upper, Math.abs(lower) + Math.abs(upper) + LEAST_BOUND, 1) <= HOLDS);
    }

    /** Whether two sides leave one value: they are the same, or constants that cross by rounding alone. */
    public static boolean meet(Formula lower, Formula upper) {
        return lower.sameAs(upper)
                || (lower.isConstant()
                        && upper.isConstant()
                        && lower.value() > upper.value()
                        && !cross(lower.value(), upper.value()));
    }

    /** Whether a side is none in every scenario. The side of a lower one is 1, and of an upper one -1. */
    public static boolean isMissing(Formula limit, int side) {
        return limit.isConstant() && side * limit.value() <= -NO_LIMIT;
    }
}
