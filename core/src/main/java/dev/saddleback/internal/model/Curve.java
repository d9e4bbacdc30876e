package dev.saddleback.internal.model;

import java.util.Arrays;

/** The smooth atoms as functions of one number. StrictMath gives the same bits on every node. */
public final class Curve {
    private Curve() {}

    /** Writes the atom's unweighted value, slope and generalised curvature at a into the three places of result. */
    public static void evaluate(Atom atom, double a, double[] result) {
        switch (atom.kind()) {
            case EXP -> Arrays.fill(result, StrictMath.exp(a));
            case SOFTPLUS -> {
                double e = StrictMath.exp(-Math.abs(a));
                result[0] = Math.max(a, 0) + StrictMath.log1p(e);
                result[1] = (a > 0 ? 1 : e) / (1 + e);
                result[2] = e / ((1 + e) * (1 + e));
            }
            case SQUARE_POS -> {
                double positive = Math.max(a, 0);
                result[0] = positive * positive;
                result[1] = 2 * positive;
                result[2] = a > 0 ? 2 : 0;
            }
            case POWER -> {
                double p = atom.parameter();
                double inner = Op.POWER.apply(a, p - 2, 0);
                result[0] = inner * a * a;
                result[1] = p * inner * a;
                result[2] = p * (p - 1) * inner;
            }
            default -> throw new IllegalArgumentException(atom.kind() + " is not smooth");
        }
    }

    /** The largest curvature that a smooth atom has anywhere. */
    public static double mostCurvature(Atom atom) {
        if (atom.isSquare() || atom.kind() == Atom.Kind.SQUARE_POS) {
            return 2;
        }
        return atom.kind() == Atom.Kind.SOFTPLUS ? 0.25 : Double.POSITIVE_INFINITY;
    }
}
