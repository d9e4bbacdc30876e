package dev.saddleback.internal.lanes;

import dev.saddleback.InvalidInputException;
import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * A minimum-degree order, found by eliminating on the graph itself.
 *
 * @param order the indices as they are eliminated, with the border last and unmoved
 * @param neighbours of each index when its turn came, and so the rows of its column of L
 */
record Ordering(int[] order, int[][] neighbours) {
    /** Past this, the factor of one scenario alone takes 400 MB. */
    private static final long MOST_ENTRIES = 50_000_000;

    /** See {@link Elimination#Elimination} for the arguments. */
    static Ordering of(Pattern pattern, int pivots, int leading) {
        int[][] graph = graph(pattern);
        int[][] original = graph.clone();
        int crowded = 40 + 4 * (int) Math.sqrt(pivots - leading);
        int[] waiting = new int[pattern.size()];
        for (int j = 0; j < leading; j++) {
            if (original[j].length > crowded) {
                original[j] = new int[0];
            }
            for (int i : original[j]) {
                waiting[i] += i >= leading ? 1 : 0;
            }
        }
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int j = 0; j < pivots; j++) {
            if (waiting[j] == 0) {
                queue.add((long) graph[j].length << 32 | j);
            }
        }
        int[] order = new int[pattern.size()];
        int[] buffer = new int[pattern.size()];
        boolean[] done = new boolean[pattern.size()];
        long entries = 0;
        int count = 0;
        while (count < pivots) {
            long key = queue.remove();
            int j = (int) key;
            if (done[j] || graph[j].length != key >> 32) {
                continue;
            }
            done[j] = true;
            order[count++] = j;
            entries += graph[j].length;
            if (entries > MOST_ENTRIES) {
                throw new InvalidInputException("One scenario's factor would pass the limit of " + MOST_ENTRIES
                        + " entries. Make the stage smaller or sparser.");
            }
            if (j < leading) {
                for (int i : original[j]) {
                    waiting[i] -= i >= leading ? 1 : 0;
                }
            }
            for (int i : graph[j]) {
                graph[i] = join(graph[i], graph[j], i, j, buffer);
                if (i < pivots && waiting[i] == 0) {
                    queue.add((long) graph[i].length << 32 | i);
                }
            }
        }
        for (int j = pivots; j < order.length; j++) {
            order[j] = j;
        }
        return new Ordering(order, graph);
    }

    private static int[][] graph(Pattern pattern) {
        int[] degree = new int[pattern.size()];
        for (int k = 0; k < pattern.entries(); k++) {
            degree[pattern.rows()[k]]++;
            degree[pattern.columns()[k]]++;
        }
        int[][] graph = new int[degree.length][];
        for (int j = 0; j < degree.length; j++) {
            graph[j] = new int[degree[j]];
        }
        for (int k = 0; k < pattern.entries(); k++) {
            int i = pattern.rows()[k];
            int j = pattern.columns()[k];
            graph[i][--degree[i]] = j;
            graph[j][--degree[j]] = i;
        }
        for (int[] neighbours : graph) {
            Arrays.sort(neighbours);
        }
        return graph;
    }

    /** The union of two sorted sets, without two members. */
    private static int[] join(int[] a, int[] b, int self, int gone, int[] buffer) {
        int size = 0;
        int p = 0;
        int q = 0;
        while (p < a.length || q < b.length) {
            int x = p < a.length ? a[p] : Integer.MAX_VALUE;
            int y = q < b.length ? b[q] : Integer.MAX_VALUE;
            int next = Math.min(x, y);
            p += x == next ? 1 : 0;
            q += y == next ? 1 : 0;
            if (next != self && next != gone) {
                buffer[size++] = next;
            }
        }
        return Arrays.copyOf(buffer, size);
    }
}
