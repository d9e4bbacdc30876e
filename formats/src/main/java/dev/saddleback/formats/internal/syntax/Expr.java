package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as written. Chains of one precedence are flat lists, so the depth is only that of real nesting. */
public sealed interface Expr {
    Place place();

    enum Operator {
        PLUS,
        MINUS,
        TIMES,
        OVER,
        POWER,
        DIV,
        MOD,
        /** {@code a less b}, the positive part of the difference. */
        EXCESS,
        /** {@code a & b}, of texts. */
        JOIN,
        UNION,
        DIFF,
        SYMDIFF,
        INTER,
        CROSS,
        LESS,
        AT_MOST,
        EQUAL,
        UNEQUAL,
        AT_LEAST,
        GREATER
    }

    /** How an iterated operator joins its terms. */
    enum Fold {
        SUM,
        PROD,
        MIN,
        MAX,
        FORALL,
        EXISTS
    }

    /** The parts of a tuple; anything else is its own only part. */
    static List<Expr> parts(Expr member) {
        return member instanceof Tuple tuple ? tuple.parts() : List.of(member);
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

    record Range(
            Place place, Expr first, Expr last, @Nullable Expr step) implements Expr {}

    record Tuple(Place place, List<Expr> parts) implements Expr {}

    /** The values of the member over an indexing; without one, the indexing's own tuples. */
    record SetOf(Place place, Indexing indexing, @Nullable Expr member) implements Expr {}

    /** Applied from left to right. */
    record SetOperation(Place place, Expr first, List<Link> links) implements Expr {}

    /** A set that depends on no index around it. */
    record Invariant(Place place, Expr set) implements Expr {}

    record In(Place place, Expr member, Expr set) implements Expr {}

    record Within(Place place, Expr subset, Expr superset) implements Expr {}

    record Not(Place place, Expr condition) implements Expr {}

    record Negation(Place place, Expr operand) implements Expr {}

    /** Applied from left to right. */
    record Arithmetic(Place place, Expr first, List<Link> links) implements Expr {}

    /** Holds if each pair of neighbours does. */
    record Comparison(Place place, Expr first, List<Link> links) implements Expr {}

    /** Operands joined by {@code and} if all must hold, and by {@code or} otherwise. */
    record Logic(Place place, boolean all, List<Expr> operands) implements Expr {}

    record Iterated(Place place, Fold fold, Indexing indexing, Expr term) implements Expr {}

    record Choice(Place place, Expr condition, Expr yes, Expr no) implements Expr {}
}
