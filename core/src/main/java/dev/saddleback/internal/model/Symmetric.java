package dev.saddleback.internal.model;

import dev.saddleback.internal.lanes.Pattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A sparse symmetric matrix of formulas, being summed up. */
public final class Symmetric {
    private final Formula[] diagonal;
    /** An open hash table of the entries' positions, each plus 1. Boxed keys would cost more than all the rest. */
    private int[] table = new int[16];

    private int[] rows = new int[8];
    private int[] columns = new int[8];
    private final List<Formula> entries = new ArrayList<>();

    public Symmetric(int size) {
        diagonal = new Formula[size];
        Arrays.fill(diagonal, Formula.ZERO);
    }

    public int size() {
        return diagonal.length;
    }

    /** Adds to the entry and to its mirror image. */
    public void add(int i, int j, Formula value) {
        if (i == j) {
            diagonal[i] = diagonal[i].plus(value);
        } else if (!value.is(0)) {
            int k = position(i, j);
            entries.set(k, entries.get(k).plus(value));
        }
    }

    /** Adds weight a a'. */
    public void addSquare(Linear a, Formula weight) {
        for (int p = 0; p < a.size() && !weight.is(0); p++) {
            Formula scaled = weight.times(a.coefficients()[p]);
            for (int q = 0; q <= p; q++) {
                add(a.columns()[p], a.columns()[q], scaled.times(a.coefficients()[q]));
            }
        }
    }

    /** The place among {@link #entries()} of an entry off the diagonal, which is made if it is missing. */
    public int position(int i, int j) {
        int row = Math.max(i, j);
        int column = Math.min(i, j);
        int slot = slot(row, column);
        if (table[slot] > 0) {
            return table[slot] - 1;
        }
        rows[entries.size()] = row;
        columns[entries.size()] = column;
        entries.add(Formula.ZERO);
        table[slot] = entries.size();
        if (entries.size() == rows.length) {
            rows = Arrays.copyOf(rows, 2 * rows.length);
            columns = Arrays.copyOf(columns, rows.length);
            table = new int[2 * rows.length];
            for (int k = 0; k < entries.size(); k++) {
                table[slot(rows[k], columns[k])] = k + 1;
            }
        }
        return entries.size() - 1;
    }

    public List<Formula> diagonal() {
        return Arrays.asList(diagonal);
    }

    /** The entries below the diagonal. */
    public List<Formula> entries() {
        return entries;
    }

    public Pattern pattern() {
        int count = entries.size();
        Pattern pattern =
                new Pattern(size(), Arrays.copyOf(rows, count), Arrays.copyOf(columns, count), new boolean[count]);
        for (int k = 0; k < count; k++) {
            pattern.varies()[k] = !entries.get(k).isConstant();
        }
        return pattern;
    }

    /** Where the table has an entry, or would have it. */
    private int slot(int row, int column) {
        int mask = table.length - 1;
        int slot = (int) ((((long) row * diagonal.length + column) * 0x9E3779B97F4A7C15L) >>> 33) & mask;
        while (table[slot] > 0 && (rows[table[slot] - 1] != row || columns[table[slot] - 1] != column)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
