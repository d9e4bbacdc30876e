package dev.saddleback.internal.lanes;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Where a symmetric matrix has entries off its diagonal.
 *
 * @param varies whether an entry has lanes
 */
public record Pattern(int size, int[] rows, int[] columns, boolean[] varies) {
    public int entries() {
        return rows.length;
    }

    /** result += the entries off the diagonal times x. */
    public void multiply(Values entries, double[][] x, double[][] result, int n) {
        multiply(entries, 0, rows.length, x, result, n);
    }

    /** The same for some of the entries. */
    public void multiply(Values entries, int from, int to, double[][] x, double[][] result, int n) {
        for (int k = from; k < to; k++) {
            entries.addProductTo(result[rows[k]], k, x[columns[k]], 1, n);
            entries.addProductTo(result[columns[k]], k, x[rows[k]], 1, n);
        }
    }

    /** The same for one lane, in flat arrays. */
    public void multiply(double[] entries, int from, int to, double[] x, double[] result) {
        for (int k = from; k < to; k++) {
            int i = rows[k];
            int j = columns[k];
            result[i] += entries[k] * x[j];
            result[j] += entries[k] * x[i];
        }
    }

    /** This pattern's entries and then those of a larger one, all with lanes. */
    public Pattern followedBy(Pattern other) {
        Pattern both = varying(
                other.size,
                Arrays.copyOf(rows, entries() + other.entries()),
                Arrays.copyOf(columns, entries() + other.entries()));
        System.arraycopy(other.rows, 0, both.rows, entries(), other.entries());
        System.arraycopy(other.columns, 0, both.columns, entries(), other.entries());
        return both;
    }

    static Pattern varying(int size, int[] rows, int[] columns) {
        boolean[] varies = new boolean[rows.length];
        Arrays.fill(varies, true);
        return new Pattern(size, rows, columns, varies);
    }

    /** Each index's neighbours, sorted and once each, without the ignored indices. */
    int[][] graph(BitSet ignored) {
        int[] degree = new int[size];
        for (int k = 0; k < rows.length; k++) {
            if (!ignored.get(rows[k]) && !ignored.get(columns[k])) {
                degree[rows[k]]++;
                degree[columns[k]]++;
            }
        }
        int[][] graph = new int[size][];
        for (int j = 0; j < size; j++) {
            graph[j] = new int[degree[j]];
            degree[j] = 0;
        }
        for (int k = 0; k < rows.length; k++) {
            int i = rows[k];
            int j = columns[k];
            if (!ignored.get(i) && !ignored.get(j)) {
                graph[i][degree[i]++] = j;
                graph[j][degree[j]++] = i;
            }
        }
        for (int j = 0; j < size; j++) {
            int[] list = graph[j];
            Arrays.sort(list);
            int count = 0;
            for (int i : list) {
                if (count == 0 || list[count - 1] != i) {
                    list[count++] = i;
                }
            }
            graph[j] = count == list.length ? list : Arrays.copyOf(list, count);
        }
        return graph;
    }
}
