package dev.saddleback.internal.lanes;

import dev.saddleback.InvalidInputException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The symbolic analysis that all scenarios share: the order of the pivots and the pattern of the factor. Columns are
 * numbered by their turn; rows keep their own index.
 */
public final class Elimination {
    /** How many updates go through the target at once. */
    static final int FUSED = 3;

    /** Past this, the factor of one scenario alone takes 400 MB. */
    private static final long MOST_ENTRIES = 50_000_000;

    final int size;
    final int pivots;
    /** How many of the first columns no earlier one changes. */
    final int leaves;

    /** The index that is eliminated at each turn. */
    final int[] order;
    /**
     * The pivots' turns, each after those that it needs in a back substitution. Within that rule they rise, since memory
     * is read far faster upwards.
     */
    final int[] backwards;

    /** Where each column's entries begin. */
    final int[] start;
    /** The index of each entry's row. Within a column, rows are sorted by their turn. */
    final int[] row;
    /** The pattern's entry that each entry starts from, or -1 for fill. */
    final int[] source;

    /** The entry that each of the pattern's goes to, or -1 for one that is ignored. */
    final int[] place;
    /** Whether an earlier column changes the entry. If none does, it is the pattern's own and needs no storage. */
    final boolean[] changed;
    /** For each column, the entries of earlier columns in its row. */
    final int[][] updates;
    /** The column of each entry. */
    final int[] column;
    /** At the first of {@link #FUSED} updates that reach the same rows with lanes of their own, and so can be fused. */
    final boolean[] fused;

    /** See {@link Ordering#Ordering} for the arguments. */
    public Elimination(Pattern pattern, int pivots) {
        this(new Ordering(pattern, pivots, 0, new BitSet()).completed(() -> {}));
    }

    /** The ordering must be complete. */
    public Elimination(Ordering ordering) {
        Pattern pattern = ordering.pattern;
        size = pattern.size();
        pivots = ordering.pivots;
        order = ordering.order().clone();
        leaves = leaves(ordering.graph);
        Arrays.sort(order, 0, leaves);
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
        backwards = backwards(turn);
        source = new int[below.length];
        Arrays.fill(source, -1);
        place = new int[pattern.entries()];
        for (int k = 0; k < pattern.entries(); k++) {
            int a = turn[pattern.rows()[k]];
            int b = turn[pattern.columns()[k]];
            int j = Math.min(a, b);
            place[k] = Math.max(-1, Arrays.binarySearch(below, start[j], start[j + 1], Math.max(a, b)));
            if (place[k] >= 0) {
                source[place[k]] = k;
            }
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

    /** A Schur complement in the order of {@link Factors#complement}, as a symmetric matrix. */
    public double[][] denseComplement(double[] sums) {
        double[][] dense = new double[border()][border()];
        for (int c = 0, next = 0; c < dense.length; c++) {
            dense[c][c] = sums[next++];
            for (int p = start[pivots + c]; p < start[pivots + c + 1]; p++) {
                dense[c][row[p] - pivots] = sums[next];
                dense[row[p] - pivots][c] = sums[next++];
            }
        }
        return dense;
    }

    /** How many indices the border has. */
    public int border() {
        return size - pivots;
    }

    /** How many numbers {@link Factors#complement} hands over. */
    public int complementSize() {
        return size - pivots + start[size] - start[pivots];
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

    private int leaves(int[][] graph) {
        boolean[] touched = new boolean[size];
        int count = 0;
        for (; count < pivots && !touched[order[count]]; count++) {
            for (int i : graph[order[count]]) {
                touched[i] = true;
            }
        }
        return count;
    }

    /** By falling height in the elimination tree. */
    private int[] backwards(int[] turn) {
        int[] height = new int[size];
        int[] next = new int[pivots + 1];
        for (int j = 0; j < pivots; j++) {
            next[height[j]]++;
            if (start[j] < start[j + 1]) {
                int parent = turn[row[start[j]]];
                height[parent] = Math.max(height[parent], height[j] + 1);
            }
        }
        for (int h = 0, below = 0; h < pivots; h++) {
            below += next[h];
            next[h] = pivots - below;
        }
        int[] turns = new int[pivots];
        for (int j = 0; j < pivots; j++) {
            turns[next[height[j]]++] = j;
        }
        return turns;
    }

    /** A column has the rows of the matrix's own, and those of its children in the elimination tree. */
    private int[] rowsByTurn(Ordering ordering, int[] turn) {
        int[][] columns = new int[size][];
        int[] child = new int[size];
        int[] sibling = new int[size];
        int[] seen = new int[size];
        int[] found = new int[size];
        Arrays.fill(child, -1);
        Arrays.fill(seen, -1);
        for (int j = 0; j < pivots; j++) {
            int count = 0;
            for (int i : ordering.graph[order[j]]) {
                if (turn[i] > j) {
                    seen[turn[i]] = j;
                    found[count++] = turn[i];
                }
            }
            for (int c = child[j]; c >= 0; c = sibling[c]) {
                for (int i : columns[c]) {
                    if (i > j && seen[i] != j) {
                        seen[i] = j;
                        found[count++] = i;
                    }
                }
            }
            Arrays.sort(found, 0, count);
            columns[j] = Arrays.copyOf(found, count);
            start[j + 1] = start[j] + count;
            if (start[j + 1] > MOST_ENTRIES) {
                throw new InvalidInputException("One scenario's factor would pass the limit of " + MOST_ENTRIES
                        + " entries. Make the stage smaller or sparser.");
            }
            if (count > 0) {
                sibling[j] = child[found[0]];
                child[found[0]] = j;
            }
        }
        int[][] border = new Complement(ordering.graph, pivots).columns();
        for (int j = pivots; j < size; j++) {
            columns[j] = border[j - pivots];
            for (int k = 0; k < columns[j].length; k++) {
                columns[j][k] += pivots;
            }
            start[j + 1] = start[j] + columns[j].length;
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
