package dev.saddleback.internal.linear;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Rows {@code lower <= a'z <= upper}. The entries of row r lie from {@code starts[r]} up to {@code starts[r + 1]}. */
public record SparseRows(double[] lower, double[] upper, int[] starts, int[] columns, double[] values) {
    public int count() {
        return lower.length;
    }

    public double activity(int row, double[] point) {
        double sum = 0;
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            sum += values[k] * point[columns[k]];
        }
        return sum;
    }

    /** By how much the point misses the row, as a share of 1 plus the sizes of its terms. */
    public double violation(int row, double[] point) {
        double size = 1;
        double activity = 0;
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            double term = values[k] * point[columns[k]];
            size += Math.abs(term);
            activity += term;
        }
        return Math.max(0, Math.max(lower[row] - activity, activity - upper[row])) / size;
    }

    public SparseRows within(double[] newLower, double[] newUpper) {
        return new SparseRows(newLower, newUpper, starts, columns, values);
    }

    /** Takes a row's entries, and then its sides. */
    public static final class Builder {
        private final DoubleStream.Builder lower = DoubleStream.builder();
        private final DoubleStream.Builder upper = DoubleStream.builder();
        private final IntStream.Builder starts = IntStream.builder().add(0);
        private int[] columns = new int[64];
        private double[] values = new double[64];
        private int size;

        /** A column may occur once in a row. */
        public void entry(int column, double value) {
            if (size == columns.length) {
                columns = Arrays.copyOf(columns, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
            }
            columns[size] = column;
            values[size] = value;
            size += value == 0 ? 0 : 1;
        }

        public void entries(SparseRows rows, int row) {
            for (int k = rows.starts[row]; k < rows.starts[row + 1]; k++) {
                entry(rows.columns[k], rows.values[k]);
            }
        }

        public void end(double low, double high) {
            lower.add(low);
            upper.add(high);
            starts.add(size);
        }

        public SparseRows build() {
            return new SparseRows(
                    lower.build().toArray(),
                    upper.build().toArray(),
                    starts.build().toArray(),
                    Arrays.copyOf(columns, size),
                    Arrays.copyOf(values, size));
        }
    }
}
