package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Player;
import org.jspecify.annotations.Nullable;

/** One statement of a model file. Its place is that of the name that it declares. */
public sealed interface Statement {
    Place place();

    record StageStart(Place place, int number) implements Statement {}

    /** Without members, the data gives them. */
    record SetOf(Place place, String name, @Nullable Expr members) implements Statement {}

    /** Without a value, the data gives it. */
    record Parameter(
            Place place,
            String name,
            Indexing indexing,
            @Nullable Expr value) implements Statement {}

    /** Without a law, a table gives the values. */
    record RandomValue(Place place, String name, Indexing indexing, Expr.@Nullable Call law) implements Statement {}

    record Decision(Place place, String name, Indexing indexing, Player player, Expr lower, Expr upper, Expr start)
            implements Statement {}

    record Constraint(Place place, String name, Indexing indexing, Expr.Comparison body) implements Statement {}

    record Goal(Place place, Expr value) implements Statement {}
}
