package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What stands in braces after a name or {@code sum}. A scalar has no axes.
 *
 * @param firstSlot the {@link Expr.Dummy} slot of the first axis
 * @param rectangular whether no axis depends on an earlier one
 */
public record Indexing(
        Place place,
        int firstSlot,
        List<Expr> axes,
        boolean rectangular,
        @Nullable Expr condition) {}
