package dev.saddleback.internal.methods.integers;

import dev.saddleback.internal.lanes.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Reliability branching (Achterberg, Koch and Martin, 2005): a variable is probed until its pseudocosts are known. */
final class Branching {
    /** A value this near a whole number is first taken for it. */
    static final double WHOLE = 1e-6;

    private static final int RELIABLE = 4;
    private static final int MOST_PROBES = 10;

    /** A branch that gains nothing still counts as this share of the other. */
    private static final double LEAST_GAIN = 1e-6;

    /** The children are the values up to {@code floor}, and those above it. */
    record Split(int column, double floor, double value) {}

    private final int[] integers;
    private final NodeSolver solver;

    /** Downwards and upwards, by variable: the sum of the gains for each unit of change, and their number. */
    private final double[][] gains;

    private final int[][] counts;

    /** @param integers those first that are to be split first at a whole point */
    Branching(int[] integers, int size, NodeSolver solver) {
        this.integers = integers;
        this.solver = solver;
        gains = new double[2][size];
        counts = new int[2][size];
    }

    /** Empty once every integer is fixed. */
    Optional<Split> choose(NodeSolver.Estimate node, double[] lower, double[] upper, double cutoff) {
        double[] point = node.point().length > 0 ? node.point() : middle(lower, upper);
        List<Split> open = Arrays.stream(integers)
                .filter(j -> lower[j] < upper[j])
                .mapToObj(j -> new Split(j, Math.max(lower[j], Math.min(Math.floor(point[j]), upper[j] - 1)), point[j]))
                .toList();
        List<Split> fractional = new ArrayList<>(
                open.stream().filter(split -> isFraction(split.value())).toList());
        if (fractional.isEmpty() || node.point().length == 0) {
            // The point is settled and the box is not. Cutting it off ends with its integers fixed.
            return open.stream().findFirst();
        }
        fractional.sort(Comparator.comparingDouble(split -> -score(split)));
        int probes = 0;
        for (Split split : fractional) {
            int j = split.column();
            if (Math.min(counts[0][j], counts[1][j]) < RELIABLE
                    && probes++ < MOST_PROBES
                    && Double.isFinite(node.bound())) {
                int[] one = {j};
                double down = solver.probe(lower, Vectors.with(upper, one, new double[] {split.floor()}));
                double up = solver.probe(Vectors.with(lower, one, new double[] {split.floor() + 1}), upper);
                learn(split, false, down - node.bound());
                learn(split, true, up - node.bound());
                if (Math.max(down, up) >= cutoff) {
                    return Optional.of(split);
                }
            }
        }
        return fractional.stream().max(Comparator.comparingDouble(this::score));
    }

    void learn(Split split, boolean up, double gain) {
        if (Double.isFinite(gain) && isFraction(split.value())) {
            gains[up ? 1 : 0][split.column()] += Math.max(0, gain) / distance(split, up);
            counts[up ? 1 : 0][split.column()]++;
        }
    }

    static boolean isFraction(double value) {
        return Math.abs(value - Math.rint(value)) > WHOLE;
    }

    private double score(Split split) {
        double down = expected(split, false);
        double up = expected(split, true);
        double least = LEAST_GAIN * Math.max(down, up);
        return Math.max(down, least) * Math.max(up, least);
    }

    /** A variable that was never split is taken to be like the others. */
    private double expected(Split split, boolean up) {
        double[] sums = gains[up ? 1 : 0];
        int[] seen = counts[up ? 1 : 0];
        int j = split.column();
        if (seen[j] > 0) {
            return distance(split, up) * sums[j] / seen[j];
        }
        int all = Arrays.stream(seen).sum();
        return distance(split, up) * (all == 0 ? 1 : Arrays.stream(sums).sum() / all);
    }

    private static double distance(Split split, boolean up) {
        return up ? split.floor() + 1 - split.value() : split.value() - split.floor();
    }

    private static double[] middle(double[] lower, double[] upper) {
        double[] point = new double[lower.length];
        Arrays.setAll(
                point,
                j -> Double.isFinite(upper[j] - lower[j])
                        ? (lower[j] + upper[j]) / 2
                        : Math.max(lower[j], Math.min(0, upper[j])));
        return point;
    }
}
