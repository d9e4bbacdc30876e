package dev.saddleback.internal.linear;

import dev.saddleback.internal.lanes.Vectors;
import java.util.Arrays;

/**
 * Minimise {@code constant + cost'z} within the bounds and the rows. Nobody changes its arrays.
 *
 * @param integers the columns that take whole numbers, in rising order
 */
public record LinearProgram(
        double[] cost, double constant, double[] lower, double[] upper, int[] integers, SparseRows rows) {
    /** A bound of an integer that is this near a whole number is that number, and not the next one. */
    private static final double ROUNDING = 1e-9;

    public int size() {
        return cost.length;
    }

    public boolean isInteger(int column) {
        return Arrays.binarySearch(integers, column) >= 0;
    }

    public double objective(double[] point) {
        return constant + Vectors.dot(cost, point);
    }

    public LinearProgram within(double[] newLower, double[] newUpper) {
        return new LinearProgram(cost, constant, newLower, newUpper, integers, rows);
    }

    public LinearProgram with(SparseRows others) {
        return new LinearProgram(cost, constant, lower, upper, integers, others);
    }

    public LinearProgram costing(double[] others) {
        return new LinearProgram(others, 0, lower, upper, integers, rows);
    }

    public LinearProgram relaxed() {
        return new LinearProgram(cost, constant, lower, upper, new int[0], rows);
    }

    /** The same with whole bounds on the integers. */
    public LinearProgram tightened() {
        double[] low = integers.length == 0 ? lower : lower.clone();
        double[] high = integers.length == 0 ? upper : upper.clone();
        for (int j : integers) {
            low[j] = wholeAbove(low[j]);
            high[j] = wholeBelow(high[j]);
        }
        return within(low, high);
    }

    public static double wholeAbove(double bound) {
        return Math.ceil(bound - ROUNDING) + 0.0;
    }

    public static double wholeBelow(double bound) {
        return Math.floor(bound + ROUNDING) + 0.0;
    }

    /** The point within the bounds, with its integers whole. */
    public double[] rounded(double[] point) {
        double[] whole = point.clone();
        for (int j : integers) {
            whole[j] = Math.rint(whole[j]);
        }
        for (int j = 0; j < whole.length; j++) {
            whole[j] = Math.max(lower[j], Math.min(upper[j], whole[j])) + 0.0;
        }
        return whole;
    }

    /** What is left to decide once the integers are those of the point. */
    public LinearProgram fixed(double[] point) {
        double[] low = lower.clone();
        double[] high = upper.clone();
        for (int j : integers) {
            low[j] = point[j];
            high[j] = point[j];
        }
        return within(low, high).relaxed();
    }

    /** The largest {@link SparseRows#violation}. */
    public double violation(double[] point) {
        double largest = 0;
        for (int r = 0; r < rows.count(); r++) {
            largest = Math.max(largest, rows.violation(r, point));
        }
        return largest;
    }

    /** The least sum of what the rows miss. Its further columns are the misses. */
    public LinearProgram elastic() {
        SparseRows.Builder loose = new SparseRows.Builder();
        int size = size();
        for (int r = 0; r < rows.count(); r++) {
            loose.entries(rows, r);
            loose.entry(size++, 1);
            loose.entry(size++, -1);
            loose.end(rows.lower()[r], rows.upper()[r]);
        }
        double[] misses = new double[size];
        Arrays.fill(misses, size(), size, 1);
        double[] high = Arrays.copyOf(upper, size);
        Arrays.fill(high, size(), size, Double.POSITIVE_INFINITY);
        return new LinearProgram(misses, 0, Arrays.copyOf(lower, size), high, new int[0], loose.build());
    }

    /** The best direction, of at most 1 in each column, along which a point can go without end. */
    public LinearProgram recession() {
        return new LinearProgram(
                cost,
                0,
                open(lower, -1),
                open(upper, 1),
                new int[0],
                rows.within(
                        open(rows.lower(), Double.NEGATIVE_INFINITY), open(rows.upper(), Double.POSITIVE_INFINITY)));
    }

    private static double[] open(double[] sides, double missing) {
        return Arrays.stream(sides)
                .map(side -> Math.abs(side) < LinearSolver.INFINITE ? 0 : missing)
                .toArray();
    }
}
