package dev.saddleback.internal.lanes;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Finds the order of a quasi-definite matrix's pivots, in short pieces of work. A row goes after its variables, so that
 * its pivot is no bare regularisation, unless that makes the factor much dearer.
 */
public final class Ordering {
    /** Below this many products for each entry of the matrix, no other order is tried. */
    private static final double CHEAP = 3;

    /**
     * Which rows wait for all their variables. The others wait only for those that are in no other row.
     */
    private enum Patience {
        ALL(1),
        WITHOUT_SLACK(3),
        NONE(30);

        /** How many times cheaper its factor must be, to make up for the digits that it may lose. */
        private final double handicap;

        Patience(double handicap) {
            this.handicap = handicap;
        }
    }

    private record Trial(Patience patience, MinimumDegree.Score score) {}

    final Pattern pattern;
    final int pivots;
    final int[][] graph;
    private final int leading;
    private final Deque<Trial> trials = new ArrayDeque<>();
    private @Nullable MinimumDegree running;
    private int[] best = {};
    private double leastCost = Double.POSITIVE_INFINITY;

    /**
     * @param pivots how many indices are eliminated; the rest are the border, which gets a Schur complement
     * @param leading how many of the first indices are variables
     * @param ignored indices whose entries off the diagonal count as 0
     */
    public Ordering(Pattern pattern, int pivots, int leading, BitSet ignored) {
        this.pattern = pattern;
        this.pivots = pivots;
        this.leading = leading;
        graph = pattern.graph(ignored);
        trials.add(new Trial(Patience.ALL, MinimumDegree.Score.DEGREE));
        trials.add(new Trial(Patience.ALL, MinimumDegree.Score.FILL));
        if (leading > 0) {
            trials.add(new Trial(Patience.WITHOUT_SLACK, MinimumDegree.Score.DEGREE));
            trials.add(new Trial(Patience.NONE, MinimumDegree.Score.DEGREE));
        }
    }

    /** Does a short piece of the work, and tells whether the order is found. */
    public boolean advance() {
        if (trials.isEmpty()) {
            return true;
        }
        Trial trial = trials.getFirst();
        MinimumDegree search = running == null ? begin(trial) : running;
        boolean finished = search.advance();
        double cost = search.products() * trial.patience.handicap;
        running = finished || cost >= leastCost ? null : search;
        if (running == null) {
            trials.removeFirst();
            if (cost < leastCost) {
                leastCost = cost;
                best = search.order();
            }
            trials.removeIf(next -> leastCost <= CHEAP * next.patience.handicap * (pattern.entries() + pivots));
        }
        return trials.isEmpty();
    }

    /** Works to the end, and calls the poll between the pieces. */
    public Ordering completed(Runnable poll) {
        while (!advance()) {
            poll.run();
        }
        return this;
    }

    int[] order() {
        return best;
    }

    private MinimumDegree begin(Trial trial) {
        BitSet slacked = new BitSet();
        for (int j = 0; j < leading; j++) {
            if (graph[j].length == 1) {
                slacked.set(graph[j][0]);
            }
        }
        int crowded = 40 + 4 * (int) Math.sqrt(pivots - leading);
        int[][] followers = new int[graph.length][];
        int[] found = new int[graph.length];
        BitSet dense = new BitSet();
        for (int j = 0; j < graph.length; j++) {
            int rows = 0;
            int count = 0;
            for (int k = 0; j < leading && k < graph[j].length; k++) {
                int i = graph[j][k];
                if (i >= leading && i < pivots) {
                    rows++;
                    boolean waits = graph[j].length == 1
                            || trial.patience == Patience.ALL
                            || (trial.patience == Patience.WITHOUT_SLACK && !slacked.get(i));
                    if (waits) {
                        found[count++] = i;
                    }
                }
            }
            // A variable of very many rows would make them all one dense block.
            followers[j] = Arrays.copyOf(found, rows > crowded ? 0 : count);
            dense.set(j, followers[j].length == 0 && graph[j].length > 200 + 10 * Math.sqrt(graph.length));
        }
        return new MinimumDegree(graph, pivots, followers, dense, trial.score);
    }
}
