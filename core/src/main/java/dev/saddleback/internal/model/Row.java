package dev.saddleback.internal.model;

/**
 * A constraint {@code lower <= own + linking <= upper} on one player's variables. A missing side is an infinite
 * constant, and an equality has the same formula on both sides.
 *
 * @param own over the variables of the row's own stage
 * @param linking over the first-stage variables, in a second-stage row: the paper's T or A
 */
public record Row(String name, Player player, Linear own, Linear linking, Formula lower, Formula upper, Role role) {
    /** What a row is to the user. */
    public enum Role {
        CONSTRAINT,
        /** The bounds of a variable, written as a row. */
        BOUND,
        /** Ties a second-stage copy to its first-stage variable. */
        COPY,
        /** Defines a helper variable. */
        HELPER;

        /** Whether results tell of it. */
        public boolean shown() {
            return this == CONSTRAINT || this == BOUND;
        }
    }

    /** A constraint that the user wrote. */
    public Row(String name, Player player, Linear own, Linear linking, Formula lower, Formula upper) {
        this(name, player, own, linking, lower, upper, Role.CONSTRAINT);
    }

    public Row within(Formula newLower, Formula newUpper) {
        return new Row(name, player, own, linking, newLower, newUpper, role);
    }

    public Row named(String other) {
        return new Row(other, player, own, linking, lower, upper, role);
    }

    public boolean isEquality() {
        return lower.sameAs(upper);
    }
}
