package dev.saddleback.internal.barrier;

import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.Verify;

/** What a point of a test formulation proves. */
public enum Proof {
    /** Nothing yet. */
    OPEN,
    /** The problem is infeasible, or has the direction that was sought. */
    FOUND,
    /** It is feasible, or has no such direction. */
    ABSENT;

    /** The largest relative residual that a certificate may have. */
    private static final double EXACT = 1e-9;
    /** A value below this share of the certificate's terms may be rounding in the input. */
    private static final double ROUNDING = 1e-12;
    /** A scaled slope below this is none. */
    private static final double FLAT = 1e-11;
    /** The value of a test is known once its error is this share of it. That also makes plain which rows take part. */
    private static final double KNOWN = 1e-3;

    /**
     * Judges the whole problem or one scenario.
     *
     * @param holds the violation that a feasible point may have
     */
    public static Proof of(Formulation test, Verify.Verified point, double holds) {
        double value = test == Formulation.FEASIBILITY
                ? point.objective()
                : -test.player().sign() * point.objective();
        double noise = ROUNDING * point.magnitude();
        boolean known = point.gap() <= KNOWN * value && value > noise;
        if (test == Formulation.FEASIBILITY) {
            if (point.violation() <= holds || (point.primal() <= ROUNDING && value + point.gap() <= noise)) {
                return ABSENT;
            }
            return known && point.dual() <= EXACT ? FOUND : OPEN;
        }
        if (!(point.relative() <= EXACT)) {
            return OPEN;
        }
        return known && value > FLAT && point.primal() <= ROUNDING
                ? FOUND
                : value + point.gap() <= Math.max(FLAT, noise) ? ABSENT : OPEN;
    }

    /** Whether an iterate with this complementarity is worth judging. */
    public static boolean isNear(double objective, double gap) {
        return gap <= KNOWN * (Math.abs(objective) + KNOWN);
    }
}
