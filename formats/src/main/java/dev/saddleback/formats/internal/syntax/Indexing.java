package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Place;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What stands in braces after a name or {@code sum}. A scalar has no axes.
 *
 * @param firstSlot the {@link Expr.Dummy} slot of the first index
 * @param names of the indices, by slot; an empty one where the model gives none
 * @param rectangular whether no axis depends on an earlier one
 */
public record Indexing(
        Place place,
        int firstSlot,
        List<String> names,
        List<Axis> axes,
        boolean rectangular,
        @Nullable Expr condition) {
    /**
     * One set to walk.
     *
     * @param known by position in the set's tuples, the value that a slice fixes there; the others are new indices
     * @param pinned by position, the earlier index that the condition demands a new one to equal, as in {@code i = k}
     */
    public record Axis(Expr set, int dimension, Map<Integer, Expr> known, Map<Integer, Expr> pinned) {
        Axis(Expr set, int dimension, Map<Integer, Expr> known) {
            this(set, dimension, known, Map.of());
        }

        public int width() {
            return dimension - known.size();
        }
    }

    /** The number of indices. */
    public int width() {
        return names.size();
    }
}
