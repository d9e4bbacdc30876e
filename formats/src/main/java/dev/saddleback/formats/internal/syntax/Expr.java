package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Place;
import java.util.List;

/** An expression as written. Chains of one precedence are flat lists, so the depth is only that of real nesting. */
public sealed interface Expr {
    Place place();

    enum Operator {
        PLUS,
        MINUS,
        TIMES,
        OVER,
        POWER,
        LESS,
        AT_MOST,
        EQUAL,
        UNEQUAL,
        AT_LEAST,
        GREATER
    }

    /** An operator, at its place, with the operand on its right. */
    record Link(Place place, Operator operator, Expr operand) {}

    record Literal(Place place, double value) implements Expr {}

    record Quoted(Place place, String text) implements Expr {}

    /** The index of an enclosing indexing; slots count the axes from the outermost. */
    record Dummy(Place place, String name, int slot) implements Expr {}

    record Reference(Place place, String name, List<Expr> subscripts) implements Expr {}

    record Call(Place place, String function, List<Expr> arguments) implements Expr {}

    /** A list in square brackets, or the members of a set in braces. */
    record Items(Place place, List<Expr> items) implements Expr {}

    record Range(Place place, Expr first, Expr last) implements Expr {}

    record Negation(Place place, Expr operand) implements Expr {}

    /** Applied from left to right. */
    record Arithmetic(Place place, Expr first, List<Link> links) implements Expr {}

    /** Holds if each pair of neighbours does. */
    record Comparison(Place place, Expr first, List<Link> links) implements Expr {}

    /** Operands joined by {@code and} if all must hold, and by {@code or} otherwise. */
    record Logic(Place place, boolean all, List<Expr> operands) implements Expr {}

    record Sum(Place place, Indexing indexing, Expr term) implements Expr {}

    record Choice(Place place, Expr condition, Expr yes, Expr no) implements Expr {}
}
