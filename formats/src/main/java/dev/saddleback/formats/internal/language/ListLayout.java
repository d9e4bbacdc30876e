package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Hands the items of nested lists to the entries of an indexed parameter, and checks their shape. */
final class ListLayout {
    private final String name;
    private final List<long[]> entries;
    private final MemberCodes members;
    private final List<Expr> items = new ArrayList<>();

    private ListLayout(String name, List<long[]> entries, MemberCodes members) {
        this.members = members;
        this.name = name;
        this.entries = entries;
    }

    /**
     * One item for each entry. The lists nest like the axes, or one flat list holds all values.
     *
     * @param entries the subscripts of each entry, in order
     */
    static List<Expr> spread(Expr.Items list, String name, int arity, List<long[]> entries, MemberCodes members) {
        if (arity == 0) {
            throw list.place()
                    .error(name + " is a single number, not a list. To hold a list, declare it as param " + name
                            + "{1.." + list.items().size() + "}.");
        }
        boolean flat = list.items().stream().noneMatch(Expr.Items.class::isInstance);
        if (flat && list.items().size() == entries.size()) {
            return list.items();
        }
        ListLayout layout = new ListLayout(name, entries, members);
        layout.fill(list, 0, entries.size(), 0, arity);
        return layout.items;
    }

    /** Lays out the entries from {@code from} up to {@code to}, which agree in the subscripts before this axis. */
    private void fill(Expr expr, int from, int to, int axis, int arity) {
        String part = axis == 0 ? name : members.label(name, Arrays.copyOf(entries.get(from), axis));
        if (axis == arity) {
            if (expr instanceof Expr.Items) {
                throw expr.place().error(part + " is a single number, but a list is given for it.");
            }
            items.add(expr);
            return;
        }
        List<Integer> starts = starts(from, to, axis);
        String needed = Words.count(starts.size() - 1, axis + 1 == arity ? "value" : "list");
        if (!(expr instanceof Expr.Items list)) {
            throw expr.place().error(part + " needs a list of " + needed + ", but a single value is given.");
        }
        // A triangular indexing has rows without entries, whose empty lists may be written or left out.
        List<Expr> given = list.items().stream()
                .filter(item -> axis + 1 == arity
                        || !(item instanceof Expr.Items inner && inner.items().isEmpty()))
                .toList();
        if (given.size() != starts.size() - 1) {
            throw expr.place().error(part + " needs " + needed + ", but this list has " + given.size() + ".");
        }
        for (int k = 0; k < given.size(); k++) {
            fill(given.get(k), starts.get(k), starts.get(k + 1), axis + 1, arity);
        }
    }

    /** Where the subscript on this axis changes, and then the end. */
    private List<Integer> starts(int from, int to, int axis) {
        List<Integer> starts = new ArrayList<>();

        for (int k = from; k < to; k++) {
            if (k == from || entries.get(k)[axis] != entries.get(k - 1)[axis]) {
                starts.add(k);
            }
        }
        starts.add(to);
        return starts;
    }
}
