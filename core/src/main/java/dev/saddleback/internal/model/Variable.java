package dev.saddleback.internal.model;

/**
 * A decision. A missing bound is an infinite constant.
 *
 * @param start where the first-stage iteration begins, before it is moved into the bounds
 */
public record Variable(String name, Player player, Formula lower, Formula upper, double start) {
    public static Variable free(String name, Player player) {
        return new Variable(name, player, Formula.MINUS_INFINITY, Formula.INFINITY, 0);
    }

    public Variable within(Formula newLower, Formula newUpper) {
        return new Variable(name, player, newLower, newUpper, start);
    }
}
