package dev.saddleback.internal.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Where a Schur complement has entries. Each connected part of the pivots joins the indices of the border that it
 * touches, whatever the order of elimination.
 */
public final class Complement {
    private final int[][] graph;
    private final int pivots;

    /** The part that each pivot is in, and the border's indices that each part touches. */
    private final int[] part;

    private final List<int[]> touched = new ArrayList<>();

    /** See {@link Ordering#Ordering} for the arguments. */
    public static Complement of(Pattern pattern, int pivots, BitSet ignored) {
        return new Complement(pattern.graph(ignored), pivots);
    }

    Complement(int[][] graph, int pivots) {
        this.graph = graph;
        this.pivots = pivots;
        part = new int[graph.length];
        Arrays.fill(part, -1);
        int[] stack = new int[pivots];
        int[] found = new int[graph.length - pivots];
        for (int seed = 0; seed < pivots && found.length > 0; seed++) {
            if (part[seed] >= 0) {
                continue;
            }
            int label = touched.size();
            int count = 0;
            int top = 0;
            part[seed] = label;
            stack[top++] = seed;
            while (top > 0) {
                for (int i : graph[stack[--top]]) {
                    if (part[i] != label) {
                        part[i] = label;
                        if (i < pivots) {
                            stack[top++] = i;
                        } else {
                            found[count++] = i;
                        }
                    }
                }
            }
            touched.add(Arrays.copyOf(found, count));
        }
    }

    /** At least as many as it has below the diagonal. It is cheap, however many that is. */
    public long mostEntries() {
        long count = 0;
        for (int[] list : touched) {
            count += list.length * (list.length - 1L) / 2;
        }
        long size = (long) graph.length - pivots;
        return Math.min(count, size * (size - 1) / 2);
    }

    /** For each index of the border, the later ones that it is joined to, in order. */
    public int[][] columns() {
        int[][] columns = new int[graph.length - pivots][];
        int[] seenPart = new int[touched.size()];
        int[] seen = new int[graph.length];
        int[] found = new int[columns.length];
        for (int j = pivots; j < graph.length; j++) {
            int count = 0;
            for (int i : graph[j]) {
                if (i < pivots && seenPart[part[i]] == j) {
                    continue;
                }
                if (i < pivots) {
                    seenPart[part[i]] = j;
                }
                for (int other : i < pivots ? touched.get(part[i]) : new int[] {i}) {
                    if (other > j && seen[other] != j) {
                        seen[other] = j;
                        found[count++] = other - pivots;
                    }
                }
            }
            columns[j - pivots] = Arrays.copyOf(found, count);
            Arrays.sort(columns[j - pivots]);
        }
        return columns;
    }
}
