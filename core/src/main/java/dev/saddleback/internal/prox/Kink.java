package dev.saddleback.internal.prox;

import dev.saddleback.internal.model.Atom;

/** A nonsmooth atom of one variable: {@code weight * kind(slope * (u - root))}. */
public record Kink(Atom.Kind kind, double weight, double slope, double root, double width) {
    /** The unweighted value of a nonsmooth atom at its argument. */
    public static double level(Atom.Kind kind, double argument, double width) {
        return switch (kind) {
            case ABS -> Math.abs(argument);
            case NONZERO -> argument != 0 ? 1 : 0;
            case POSITIVE -> argument > 0 ? 1 : 0;
            case CAPPED -> Math.min(1, Math.max(argument, 0) / width);
            default -> throw new IllegalArgumentException(kind + " is smooth");
        };
    }

    double value(double u) {
        return weight * level(kind, slope * (u - root), width);
    }

    /** Away from the breakpoints. */
    double derivative(double u) {
        double argument = slope * (u - root);
        if (kind == Atom.Kind.ABS) {
            return weight * slope * Math.signum(argument);
        }
        return kind == Atom.Kind.CAPPED && argument > 0 && argument < width ? weight * slope / width : 0;
    }

    double[] breakpoints() {
        return kind == Atom.Kind.CAPPED ? new double[] {root, root + width / slope} : new double[] {root};
    }

    boolean jumps() {
        return kind == Atom.Kind.NONZERO || kind == Atom.Kind.POSITIVE;
    }
}
