package dev.saddleback.internal.lanes;

import java.util.Arrays;
import java.util.BitSet;

/**
 * An approximate minimum-degree order on the quotient graph (Amestoy, Davis and Duff, 1996). An eliminated index becomes
 * an element, which stands for the clique of its neighbours, so the graph never grows.
 */
final class MinimumDegree {
    private static final int[] NONE = {};

    /** What the next pivot has least of. */
    enum Score {
        DEGREE,
        /** The fill that it would cause, for each index that it stands for (Rothberg and Eisenstat, 1998). */
        FILL
    }

    private final int pivots;
    private final Score score;

    /** For each index, those that wait for it; and how many it still waits for. */
    private final int[][] followers;

    private final int[] waiting;

    /** The live indices and the elements that an index touches, in the first places of these arrays. */
    private final int[][] neighbours;

    private final int[] neighbourCount;
    private final int[][] elements;
    private final int[] elementCount;

    /** Of an element; none once it is absorbed. */
    private final int[][] members;

    private final int[] elementWeight;

    /** How many indices a live one stands for, and the chain of those. */
    private final int[] weight;

    private final int[] nextMerged;
    private final int[] lastMerged;

    private final int[] degree;
    private final long[] keys;
    private final LongHeap queue = new LongHeap();

    /** An index is in the present set, or an element's {@link #outside} is fresh, if its mark is the stamp. */
    private final int[] marks;

    private final int[] outside;
    private final int[] clique;
    private int stamp;

    private final int[] order;
    private int ordered;
    private int remaining;
    private final BitSet dense;
    private double products;

    /**
     * @param graph each index's neighbours, which stay as they are
     * @param dense indices that are left out and come last, since they would be scanned at every step
     */
    MinimumDegree(int[][] graph, int pivots, int[][] followers, BitSet dense, Score score) {
        int size = graph.length;
        this.pivots = pivots;
        this.followers = followers;
        this.dense = dense;
        this.score = score;
        waiting = new int[size];
        neighbours = new int[size][];
        neighbourCount = new int[size];
        elements = new int[size][];
        elementCount = new int[size];
        members = new int[size][];
        elementWeight = new int[size];
        weight = new int[size];
        nextMerged = new int[size];
        lastMerged = new int[size];
        degree = new int[size];
        keys = new long[size];
        marks = new int[size];
        outside = new int[size];
        clique = new int[size];
        order = new int[size];
        for (int j = 0; j < size; j++) {
            weight[j] = dense.get(j) ? 0 : 1;
            remaining += weight[j];
            nextMerged[j] = -1;
            lastMerged[j] = j;
            members[j] = NONE;
            elements[j] = NONE;
            for (int i : followers[j]) {
                waiting[i]++;
            }
        }
        BitSet atOnce = eliminateUnopposed(graph);
        for (int j = 0; j < size; j++) {
            if (weight[j] > 0) {
                connect(j, graph[j], atOnce);
            }
        }
        for (int j = 0; j < size; j++) {
            if (weight[j] > 0) {
                degree[j] = firstDegree(j);
                offer(j, 0);
            }
        }
    }

    /** Does a short piece of the work, and tells whether all is done. */
    boolean advance() {
        for (long work = 0; work < 200_000; work++) {
            if (queue.isEmpty()) {
                return true;
            }
            long key = queue.remove();
            int j = (int) key;
            if (weight[j] > 0 && keys[j] == key) {
                work += eliminate(j);
            }
        }
        return false;
    }

    /** About how many products a factorisation takes for the pivots so far. */
    double products() {
        return products;
    }

    /** The indices as they are eliminated, with the border last and unmoved. */
    int[] order() {
        int next = ordered;
        for (int j = dense.nextSetBit(0); j >= 0 && j < pivots; j = dense.nextSetBit(j + 1)) {
            order[next++] = j;
        }
        for (int j = pivots; j < order.length; j++) {
            order[j] = j;
        }
        return order;
    }

    /** An index that all its neighbours wait for, such as a linear program's column, is an element from the start. */
    private BitSet eliminateUnopposed(int[][] graph) {
        BitSet chosen = new BitSet();
        for (int j = 0; j < pivots; j++) {
            int live = 0;
            int waiters = 0;
            for (int i : graph[j]) {
                live += dense.get(i) ? 0 : 1;
            }
            for (int i : followers[j]) {
                waiters += dense.get(i) ? 0 : 1;
            }
            if (!dense.get(j) && waiting[j] == 0 && live == waiters) {
                chosen.set(j);
            }
        }
        for (int j = chosen.nextSetBit(0); j >= 0; j = chosen.nextSetBit(j + 1)) {
            members[j] = followers[j];
            for (int i : members[j]) {
                elementWeight[j] += dense.get(i) ? 0 : 1;
            }
            emit(j);
            count(1, elementWeight[j]);
        }
        return chosen;
    }

    private void connect(int j, int[] adjacent, BitSet eliminated) {
        neighbours[j] = new int[adjacent.length];
        elements[j] = new int[adjacent.length + 1];
        for (int i : adjacent) {
            if (eliminated.get(i)) {
                elements[j][elementCount[j]++] = i;
            } else if (weight[i] > 0) {
                neighbours[j][neighbourCount[j]++] = i;
            }
        }
    }

    /** Exact where that is cheap, and otherwise a bound. */
    private int firstDegree(int j) {
        long bound = neighbourCount[j];
        for (int k = 0; k < elementCount[j]; k++) {
            bound += elementWeight[elements[j][k]] - 1;
        }
        return bound > 4000 || elementCount[j] < 2 ? (int) Math.min(bound, remaining - 1) : gather(j);
    }

    /** Marks an index's live neighbours, those through elements too, lists them in the clique, and counts them. */
    private int gather(int j) {
        marks[j] = ++stamp;
        int size = collect(neighbours[j], neighbourCount[j], 0);
        for (int k = 0; k < elementCount[j]; k++) {
            int[] list = members[elements[j][k]];
            size = collect(list, list.length, size);
        }
        return size;
    }

    private int collect(int[] list, int length, int from) {
        int size = from;
        for (int k = 0; k < length; k++) {
            int i = list[k];
            if (weight[i] > 0 && marks[i] != stamp) {
                marks[i] = stamp;
                clique[size++] = i;
            }
        }
        return size;
    }

    /** Returns about how many entries it looked at. */
    private long eliminate(int pivot) {
        int size = gather(pivot);
        for (int k = 0; k < elementCount[pivot]; k++) {
            members[elements[pivot][k]] = NONE;
        }
        int gone = weight[pivot];
        emit(pivot);
        long work = measureElements(size);
        long[] byHash = new long[size];
        int kept = 0;
        int total = 0;
        for (int k = 0; k < size; k++) {
            int i = clique[k];
            work += neighbourCount[i];
            int hash = prune(i, pivot);
            if (elementCount[i] == 1 && neighbourCount[i] == 0 && isReady(i)) {
                gone += weight[i];
                emit(i);
            } else {
                total += weight[i];
                byHash[kept++] = (long) hash << 32 | i;
            }
        }
        mergeAlike(byHash, kept);
        int live = 0;
        for (int k = 0; k < kept; k++) {
            int i = (int) byHash[k];
            if (weight[i] > 0) {
                clique[live++] = i;
                degree[i] = (int) Math.min(remaining, (long) degree[i] + total) - weight[i];
                offer(i, total - weight[i]);
            }
        }
        members[pivot] = Arrays.copyOf(clique, live);
        elementWeight[pivot] = total;
        count(gone, total);
        return work + size;
    }

    /** Finds how much of each element that touches the clique lies outside it. */
    private long measureElements(int size) {
        long work = 0;
        for (int k = 0; k < size; k++) {
            int i = clique[k];
            for (int q = 0; q < elementCount[i]; q++) {
                int e = elements[i][q];
                if (marks[e] != stamp) {
                    marks[e] = stamp;
                    outside[e] = elementWeight[e];
                }
                outside[e] -= weight[i];
            }
            work += elementCount[i];
        }
        return work;
    }

    /** Drops what the new element covers from an index's lists, bounds its degree outside the element, and gives a hash. */
    private int prune(int i, int pivot) {
        long beyond = 0;
        int hash = 0;
        int count = 0;
        for (int q = 0; q < elementCount[i]; q++) {
            int e = elements[i][q];
            if (members[e].length > 0 && outside[e] > 0) {
                elements[i][count++] = e;
                beyond += outside[e];
                hash += e;
            } else {
                members[e] = NONE;
            }
        }
        elements[i][count++] = pivot;
        elementCount[i] = count;
        count = 0;
        for (int q = 0; q < neighbourCount[i]; q++) {
            int j = neighbours[i][q];
            if (weight[j] > 0 && marks[j] != stamp) {
                neighbours[i][count++] = j;
                beyond += weight[j];
                hash += j;
            }
        }
        neighbourCount[i] = count;
        degree[i] = (int) Math.min(degree[i], beyond);
        return hash;
    }

    /** Indices with the same neighbours are eliminated together, so one stands for them all. */
    private void mergeAlike(long[] byHash, int size) {
        Arrays.sort(byHash, 0, size);
        for (int a = 0; a + 1 < size; a++) {
            int i = (int) byHash[a];
            if (weight[i] == 0 || !isReady(i) || byHash[a] >> 32 != byHash[a + 1] >> 32) {
                continue;
            }
            stamp++;
            for (int q = 0; q < elementCount[i]; q++) {
                marks[elements[i][q]] = stamp;
            }
            for (int q = 0; q < neighbourCount[i]; q++) {
                marks[neighbours[i][q]] = stamp;
            }
            for (int b = a + 1; b < size && byHash[b] >> 32 == byHash[a] >> 32; b++) {
                int j = (int) byHash[b];
                if (weight[j] > 0
                        && isReady(j)
                        && elementCount[j] == elementCount[i]
                        && neighbourCount[j] == neighbourCount[i]
                        && allMarked(elements[j], elementCount[j])
                        && allMarked(neighbours[j], neighbourCount[j])) {
                    weight[i] += weight[j];
                    weight[j] = 0;
                    nextMerged[lastMerged[i]] = j;
                    lastMerged[i] = lastMerged[j];
                }
            }
        }
    }

    private boolean allMarked(int[] list, int length) {
        for (int k = 0; k < length; k++) {
            if (marks[list[k]] != stamp) {
                return false;
            }
        }
        return true;
    }

    private boolean isReady(int j) {
        return j < pivots && waiting[j] == 0;
    }

    /** Queues an index, of whose neighbours this many already form a clique. */
    private void offer(int j, int joined) {
        if (isReady(j)) {
            double d = degree[j];
            float value = (float)
                    (score == Score.DEGREE
                            ? d
                            : Math.max(0, d * (d - 1) - joined * (joined - 1.0)) / Math.sqrt(weight[j]));
            long key = (long) Float.floatToIntBits(value) << 32 | j;
            keys[j] = key;
            queue.add(key);
        }
    }

    private void emit(int j) {
        remaining -= weight[j];
        weight[j] = 0;
        for (int i = j; i >= 0; i = nextMerged[i]) {
            order[ordered++] = i;
            for (int follower : followers[i]) {
                waiting[follower]--;
            }
        }
    }

    private void count(int columns, int below) {
        for (int k = 0; k < columns; k++) {
            products += (below + k) * (below + k + 3.0) / 2;
        }
    }
}
