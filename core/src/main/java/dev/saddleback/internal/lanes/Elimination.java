package dev.saddleback.internal.lanes;

import java.util.Arrays;

/**
 * The symbolic analysis that all scenarios share: the order of the pivots and the pattern of the factor. Columns are
 * numbered by their turn; rows keep their own index.
 */
public final class Elimination {
    /** How many updates go through the target at once. */
    static final int FUSED = 3;

    final int size;
    final int pivots;
    /** The index that is eliminated at each turn. */
    final int[] order;
    /** Where each column's entries begin. */
    final int[] start;
    /** The index of each entry's row. Within a column, rows are sorted by their turn. */
    final int[] row;
    /** The pattern's entry that each entry starts from, or -1 for fill. */
    final int[] source;
    /** Whether an earlier column changes the entry. If none does, it is the pattern's own and needs no storage. */
    final boolean[] changed;
    /** For each column, the entries of earlier columns in its row. */
    final int[][] updates;
    /** The column of each entry. */
    final int[] column;
    /** At the first of {@link #FUSED} updates that reach the same rows with lanes of their own, and so can be fused. */
    final boolean[] fused;

    /**
     * @param pivots how many indices are eliminated; the rest are the border, which gets a Schur complement
     * @param leading these first indices go before their neighbours among the others, unless they have very many.
     *     With variables before rows, no pivot is a bare regularisation.
     */
    public Elimination(Pattern pattern, int pivots, int leading) {
        Ordering ordering = Ordering.of(pattern, pivots, leading);
        this.size = pattern.size();
        this.pivots = pivots;
        order = ordering.order();
        int[] turn = new int[size];
        for (int j = 0; j < size; j++) {
            turn[order[j]] = j;
        }
        start = new int[size + 1];
        int[] below = rowsByTurn(ordering, turn);
        row = new int[below.length];
        column = new int[below.length];
        updates = new int[size][];
        indexRows(below);
        source = new int[below.length];
        Arrays.fill(source, -1);
        for (int k = 0; k < pattern.entries(); k++) {
            int a = turn[pattern.rows()[k]];
            int b = turn[pattern.columns()[k]];
            int j = Math.min(a, b);
            source[Arrays.binarySearch(below, start[j], start[j + 1], Math.max(a, b))] = k;
        }
        changed = new boolean[below.length];
        fused = new boolean[below.length];
        int[] position = new int[size];
        int[] lastShared = new int[size];
        for (int j = 0; j < size; j++) {
            markChanged(j, position);
            lastShared[j] = -1;
            for (int p = start[j]; p < start[j + 1]; p++) {
                if (!changed[p] && !pattern.varies()[source[p]]) {
                    lastShared[j] = p;
                }
            }
            fuse(updates[j], lastShared);
        }
    }

    /** The indices in the order of their elimination. */
    public int[] order() {
        return order.clone();
    }

    /** The Schur complement's pattern on the first indices of the border, in the order of {@link Ldl#complement}. */
    public Pattern complementPattern(int indices) {
        int[] rows = new int[start[size] - start[pivots]];
        int[] columns = new int[rows.length];
        int count = 0;
        for (int p = start[pivots]; p < start[size]; p++) {
            if (row[p] < pivots + indices) {
                rows[count] = row[p] - pivots;
                columns[count++] = column[p] - pivots;
            }
        }
        return Pattern.varying(indices, Arrays.copyOf(rows, count), Arrays.copyOf(columns, count));
    }

    /** The doubles that one scenario's factor stores. */
    public long storage() {
        long count = pivots;
        for (int p = 0; p < start[pivots]; p++) {
            count += changed[p] ? 1 : 0;
        }
        return count;
    }

    /** The products in one factorisation, over those in one solve. */
    public double factorCost() {
        double products = 0;
        for (int j = 0; j < pivots; j++) {
            double length = start[j + 1] - start[j];
            products += length * (length + 3) / 2;
        }
        return products / (1 + 2.0 * start[pivots] + 2.0 * pivots);
    }

    private int[] rowsByTurn(Ordering ordering, int[] turn) {
        int[][] columns = new int[size][];
        for (int j = 0; j < size; j++) {
            int[] neighbours = ordering.neighbours()[order[j]];
            int[] later = new int[neighbours.length];
            int count = 0;
            for (int i : neighbours) {
                if (turn[i] > j) {
                    later[count++] = turn[i];
                }
            }
            Arrays.sort(later, 0, count);
            columns[j] = later;
            start[j + 1] = start[j] + count;
        }
        int[] below = new int[start[size]];
        for (int j = 0; j < size; j++) {
            System.arraycopy(columns[j], 0, below, start[j], start[j + 1] - start[j]);
        }
        return below;
    }

    private void indexRows(int[] below) {
        int[] count = new int[size];
        for (int p = 0; p < start[pivots]; p++) {
            count[below[p]]++;
        }
        for (int j = 0; j < size; j++) {
            updates[j] = new int[count[j]];
        }
        for (int j = size - 1; j >= 0; j--) {
            for (int p = start[j]; p < start[j + 1]; p++) {
                row[p] = order[below[p]];
                column[p] = j;
                if (j < pivots) {
                    updates[below[p]][--count[below[p]]] = p;
                }
            }
        }
    }

    private void markChanged(int j, int[] position) {
        for (int p = start[j]; p < start[j + 1]; p++) {
            position[row[p]] = p;
        }
        for (int update : updates[j]) {
            for (int q = update + 1; q < end(update); q++) {
                changed[position[row[q]]] = true;
            }
            if (end(update) - update - 1 == start[j + 1] - start[j]) {
                return;
            }
        }
    }

    private void fuse(int[] list, int[] lastShared) {
        long[] byLength = new long[list.length];
        for (int u = 0; u < list.length; u++) {
            byLength[u] = (long) (end(list[u]) - list[u]) << 32 | list[u];
        }
        Arrays.sort(byLength);
        int run = 0;
        for (int u = 0; u < list.length; u++) {
            int p = (int) byLength[u];
            list[u] = p;
            if (lastShared[column[p]] > p) {
                run = 0;
            } else if (run > 0 && Arrays.equals(row, p, end(p), row, list[u - 1], end(list[u - 1]))) {
                run++;
            } else {
                run = 1;
            }
            if (run == FUSED) {
                fused[list[u - FUSED + 1]] = true;
                run = 0;
            }
        }
    }

    /** One past the last entry of this entry's column. */
    int end(int entry) {
        return start[column[entry] + 1];
    }
}
