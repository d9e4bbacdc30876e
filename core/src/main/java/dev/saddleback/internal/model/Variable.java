package dev.saddleback.internal.model;

/**
 * A decision. A missing bound is an infinite constant.
 *
 * @param start where the first-stage iteration begins, before it is moved into the bounds
 * @param helper whether a rewrite added it, so that no result shows it
 * @param integer whether it takes whole numbers alone
 */
public record Variable(
        String name, Player player, Formula lower, Formula upper, double start, boolean helper, boolean integer) {
    /** One that the user declared. */
    public Variable(String name, Player player, Formula lower, Formula upper, double start) {
        this(name, player, lower, upper, start, false, false);
    }

    public static Variable free(String name, Player player) {
        return new Variable(name, player, Formula.MINUS_INFINITY, Formula.INFINITY, 0);
    }

    /** A free variable of a rewrite, named for messages by what it stands for. */
    public static Variable helper(String name, Player player) {
        return new Variable(name, player, Formula.MINUS_INFINITY, Formula.INFINITY, 0, true, false);
    }

    public Variable named(String other) {
        return new Variable(other, player, lower, upper, start, helper, integer);
    }

    public Variable within(Formula newLower, Formula newUpper) {
        return new Variable(name, player, newLower, newUpper, start, helper, integer);
    }

    public Variable asInteger() {
        return new Variable(name, player, lower, upper, start, helper, true);
    }

    public Variable relaxed() {
        return new Variable(name, player, lower, upper, start, helper, false);
    }
}
