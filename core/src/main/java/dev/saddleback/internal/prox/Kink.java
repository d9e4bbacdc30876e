package dev.saddleback.internal.prox;

import dev.saddleback.internal.model.Atom;

/** A nonsmooth atom of one variable: {@code weight * kind(slope * (u - root))}. */
public record Kink(Atom.Kind kind, double weight, double slope, double root, double width) {

    double value(double u) {
        return weight * kind.level(slope * (u - root), width);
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
