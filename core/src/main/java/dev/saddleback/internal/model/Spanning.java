package dev.saddleback.internal.model;

import java.util.List;

/**
 * The constraint {@code lower <= sum of the terms <= upper} across the scenarios. It is convex: a tail with a positive
 * weight has no lower side, and one with a negative weight no upper side.
 */
public record Spanning(String name, Player player, List<Term> terms, double lower, double upper) {
    /**
     * The weight times the mean of the highest share {@code 1 - level} of a second-stage variable.
     *
     * @param column that variable, a helper that equals the user's expression
     * @param data whether no decision changes it, so that results count it to the right side
     */
    public record Term(double weight, double level, int column, boolean data) {}

    Spanning shifted(int offset) {
        List<Term> moved = terms.stream()
                .map(term -> new Term(term.weight, term.level, term.column + offset, term.data))
                .toList();
        return new Spanning(name, player, moved, lower, upper);
    }
}
