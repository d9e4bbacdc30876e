package dev.saddleback.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * The objective term {@code weight * kind(argument + offset)}.
 *
 * @param parameter the exponent of a power, or the width of {@code capped}
 * @param place where the user wrote it, such as {@code model.saddle:12}, for messages
 */
public record Atom(Kind kind, Formula weight, Linear argument, Formula offset, double parameter, String place) {
    /** Only the smooth kinds occur in the second stage. */
    public enum Kind {
        EXP,
        SOFTPLUS,
        SQUARE_POS,
        /** An even power. With exponent 2 it keeps the square of a long sum factored. */
        POWER,
        ABS,
        NONZERO,
        POSITIVE,
        CAPPED;

        public boolean smooth() {
            return this == EXP || this == SOFTPLUS || this == SQUARE_POS || this == POWER;
        }

        /** Whether it nears its least value only as its argument falls without end. */
        public boolean fades() {
            return this == EXP || this == SOFTPLUS;
        }

        /** The unweighted value of a nonsmooth atom at its argument. */
        public double level(double argument, double width) {
            return switch (this) {
                case ABS -> Math.abs(argument);
                case NONZERO -> argument != 0 ? 1 : 0;
                case POSITIVE -> argument > 0 ? 1 : 0;
                case CAPPED -> Math.min(1, Math.max(argument, 0) / width);
                default -> throw new IllegalArgumentException(this + " is smooth");
            };
        }

        /** The name in model files. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean isSquare() {
        return kind == Kind.POWER && parameter == 2;
    }

    /** Each atom's weight, offset and coefficients, in that order. */
    public static List<Formula> formulas(List<Atom> atoms) {
        List<Formula> all = new ArrayList<>();
        for (Atom atom : atoms) {
            Collections.addAll(all, atom.weight, atom.offset);
            Collections.addAll(all, atom.argument.coefficients());
        }
        return all;
    }
}
