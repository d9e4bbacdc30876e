package dev.saddleback.internal.model;

import org.hipparchus.special.Erf;

/** What a {@link Formula} computes. A comparison gives 1 or 0. */
public enum Op {
    CONSTANT,
    /** The scenario's uniform number on (0, 1) with the formula's index. */
    UNIFORM,
    /** Which outcome, from 0, the factor with the formula's index has; the table holds their probabilities. */
    OUTCOME,
    /** The table column with the formula's index; without a table, its argument. */
    RANDOM,
    /** The entry of the formula's table at the argument. */
    LOOKUP,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    MIN,
    MAX,
    LESS,
    LESS_EQUAL,
    EQUAL,
    ABS,
    SQRT,
    EXP,
    LOG,
    SIN,
    COS,
    NORMAL_QUANTILE,
    /** The second argument where the first is not 0, else the third. */
    SELECT,
    FLOOR,
    LOG10,
    /** The remainder with the sign of the divisor. With a divisor of 0 it is the dividend. */
    MODULO,
    /** The angle of the point whose y is the first argument and whose x is the second. */
    ANGLE,
    /** The first argument of a quantile is the probability, and the others are those of {@link Quantiles}. */
    POISSON_QUANTILE,
    BINOMIAL_QUANTILE,
    GAMMA_QUANTILE,
    BETA_QUANTILE;

    /** The value of an operation from {@link #ADD} on. Arguments that it does not take are ignored. */
    public double apply(double a, double b, double c) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> b == 2 ? a * a : StrictMath.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case LESS -> truth(a < b, a, b);
            case LESS_EQUAL -> truth(a <= b, a, b);
            case EQUAL -> truth(a == b, a, b);
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            // StrictMath gives the same bits on every node, whatever its processor.
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case NORMAL_QUANTILE -> Math.sqrt(2) * Erf.erfInv(2 * a - 1);
            case SELECT -> Double.isNaN(a) ? a : a != 0 ? b : c;
            case FLOOR -> Math.floor(a);
            case LOG10 -> StrictMath.log10(a);
            case MODULO -> b == 0 ? a : a % b != 0 && (a < 0) != (b < 0) ? a % b + b : a % b;
            case ANGLE -> StrictMath.atan2(a, b);
            case POISSON_QUANTILE -> Quantiles.poisson(a, b);
            case BINOMIAL_QUANTILE -> Quantiles.binomial(a, b, c);
            case GAMMA_QUANTILE -> Quantiles.gamma(a, b);
            case BETA_QUANTILE -> Quantiles.beta(a, b, c);
            case CONSTANT, UNIFORM, OUTCOME, RANDOM, LOOKUP ->
                throw new IllegalStateException(this + " needs a scenario");
        };
    }

    private static double truth(boolean holds, double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
    }
}
