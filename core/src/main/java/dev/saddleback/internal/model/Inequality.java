package dev.saddleback.internal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** One side of a constraint or a bound, as {@code own + linking <= limit}: a row of the paper's W or B. */
public record Inequality(String name, Player player, Linear own, Linear linking, Formula limit, Row.Role role) {
    /** Every finite side in the stage, without those of equalities and fixed variables. */
    public static List<Inequality> of(Stage stage) {
        List<Inequality> all = new ArrayList<>();
        for (Row row : stage.rows()) {
            boolean ranged = !row.lower().isInfinite() && !row.upper().isInfinite();
            add(
                    all,
                    row,
                    ranged ? row.name() + " (lower side)" : row.name(),
                    ranged ? row.name() + " (upper side)" : row.name());
        }
        for (int j = 0; j < stage.size(); j++) {
            Variable variable = stage.variables().get(j);
            Row row = new Row(
                    variable.name(),
                    variable.player(),
                    Linear.of(j, Formula.ONE),
                    Linear.NONE,
                    variable.lower(),
                    variable.upper(),
                    variable.helper() ? Row.Role.HELPER : Row.Role.BOUND);
            add(all, row, "the lower bound of " + variable.name(), "the upper bound of " + variable.name());
        }
        return all;
    }

    /** The first-stage variables that the second stage depends on, in order. */
    public static int[] linked(Stage stage) {
        BitSet used = new BitSet();
        for (Row row : stage.rows()) {
            for (int column : row.linking().columns()) {
                used.set(column);
            }
        }
        int[] columns = new int[used.cardinality()];
        for (int k = 0, j = used.nextSetBit(0); j >= 0; j = used.nextSetBit(j + 1)) {
            columns[k++] = j;
        }
        return columns;
    }

    private static void add(List<Inequality> all, Row row, String lowerName, String upperName) {
        if (row.lower().sameAs(row.upper())) {
            return;
        }
        if (!row.lower().isInfinite()) {
            all.add(new Inequality(
                    lowerName,
                    row.player(),
                    row.own().times(-1),
                    row.linking().times(-1),
                    row.lower().times(-1),
                    row.role()));
        }
        if (!row.upper().isInfinite()) {
            all.add(new Inequality(upperName, row.player(), row.own(), row.linking(), row.upper(), row.role()));
        }
    }
}
