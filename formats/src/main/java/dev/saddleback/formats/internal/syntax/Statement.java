package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Player;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One statement of a model file. Its place is that of the name that it declares. */
public sealed interface Statement {
    Place place();

    /** Where a set's or a param's value comes from, unless the data gives one. */
    enum Origin {
        /** Nowhere else. */
        DATA,
        /** From {@code default}, entry by entry as they are used. */
        DEFAULT,
        /** From {@code :=}, entry by entry as they are used. */
        ASSIGNED,
        /** From {@code =}, all entries at once. */
        DEFINED
    }

    /** What the values of a param or a variable are. */
    enum Type {
        REAL,
        INTEGER,
        BINARY,
        SYMBOLIC
    }

    /** What the values of a param must meet: relations such as {@code >= 0}, and being in some sets. */
    record Rules(Type type, List<Expr.Link> relations, List<Expr> supersets) {
        public boolean isEmpty() {
            return (type == Type.REAL || type == Type.SYMBOLIC) && relations.isEmpty() && supersets.isEmpty();
        }
    }

    record StageStart(Place place, int number) implements Statement {}

    record SetOf(
            Place place,
            String name,
            Indexing indexing,
            int dimension,
            List<Expr> supersets,
            boolean circular,
            Origin origin,
            @Nullable Expr members)
            implements Statement {}

    record Parameter(
            Place place,
            String name,
            Indexing indexing,
            Rules rules,
            Origin origin,
            @Nullable Expr value) implements Statement {}

    /** Without a law, a table gives the values. */
    record RandomValue(Place place, String name, Indexing indexing, Rules rules, Expr.@Nullable Call law)
            implements Statement {}

    /** Without a player, the objective's sense decides. A fixed variable has one expression for both bounds. */
    record Decision(
            Place place,
            String name,
            Indexing indexing,
            @Nullable Player player,
            Type type,
            Expr lower,
            Expr upper,
            boolean fixed,
            Expr start)
            implements Statement {}

    /** A name for an expression of variables. */
    record Named(Place place, String name, Indexing indexing, Expr value) implements Statement {}

    record Constraint(Place place, String name, Indexing indexing, Expr.Comparison body) implements Statement {}

    /** A part of a stage's objective, which leaves the sense to the players. */
    record ObjectivePart(Place place, Expr value) implements Statement {}

    /** An objective with a name and a sense. */
    record Goal(Place place, String name, Indexing indexing, Player sense, Expr value) implements Statement {}

    /** What replaces the expectation. In it, a bare {@code mean} or {@code worst} is a call without arguments. */
    record Risk(Place place, Expr measure) implements Statement {}

    record Check(Place place, Indexing indexing, Expr condition) implements Statement {}

    /**
     * A CSV file that the model reads.
     *
     * @param set takes the keys as its members
     * @param headings of the column of each param
     */
    record TableInput(Place place, String file, @Nullable String set, List<String> keys, Map<String, String> headings)
            implements Statement {}
}
