package dev.saddleback.internal.linear;

import dev.saddleback.internal.lanes.Vectors;
import java.util.Arrays;

/**
 * A program in units that suit a solver's absolute tolerances. All factors are powers of two, so no digit is lost.
 *
 * @param cost what 1 of the scaled objective is worth: about a usual cost
 * @param rows what each row was multiplied by
 */
public record Units(LinearProgram program, double cost, double[] rows) {
    /** A row's largest entry is brought up to 1, and its smallest down to this. */
    private static final double LARGEST_SMALLEST = 1024;

    public static Units of(LinearProgram given) {
        double cost = usual(given.cost());
        SparseRows rows = given.rows();
        double[] factors = new double[rows.count()];
        double[] values = rows.values().clone();
        for (int r = 0; r < factors.length; r++) {
            double largest = 0;
            double smallest = Double.POSITIVE_INFINITY;
            for (int k = rows.starts()[r]; k < rows.starts()[r + 1]; k++) {
                largest = Math.max(largest, Math.abs(values[k]));
                smallest = Math.min(smallest, Math.abs(values[k]));
            }
            factors[r] = largest == 0
                    ? 1
                    : largest < 1 ? 1 / power(largest) : Math.min(1, LARGEST_SMALLEST / power(smallest));
            for (int k = rows.starts()[r]; k < rows.starts()[r + 1]; k++) {
                values[k] *= factors[r];
            }
        }
        SparseRows matrix = new SparseRows(rows.lower(), rows.upper(), rows.starts(), rows.columns(), values);
        return scaled(given, Vectors.times(1 / cost, given.cost()), matrix, cost, factors);
    }

    /** These units for a program with the same costs and the same matrix. */
    public Units forAnother(LinearProgram given) {
        return scaled(given, program.cost(), program.rows(), cost, rows);
    }

    /** Scales a program's constant and sides, to go with costs and a matrix that are scaled already. */
    private static Units scaled(LinearProgram given, double[] costs, SparseRows matrix, double cost, double[] factors) {
        SparseRows rows = matrix.within(
                Vectors.times(factors, given.rows().lower()),
                Vectors.times(factors, given.rows().upper()));
        return new Units(
                new LinearProgram(costs, given.constant() / cost, given.lower(), given.upper(), given.integers(), rows),
                cost,
                factors);
    }

    /** The power of two near the geometric mean of the costs that matter beside the largest; 1 if all are 0. */
    public static double usual(double[] costs) {
        double least = Math.scalb(Arrays.stream(costs).map(Math::abs).max().orElse(0), -30);
        return Math.scalb(1.0, (int) Math.floor(Arrays.stream(costs)
                .filter(one -> Math.abs(one) > least)
                .mapToInt(Math::getExponent)
                .average()
                .orElse(0)));
    }

    /** An answer to the scaled program, in the units of the given one. */
    public LinearAnswer restore(LinearAnswer answer) {
        double[] duals =
                answer.duals().length == 0 ? answer.duals() : Vectors.times(cost, Vectors.times(rows, answer.duals()));
        return new LinearAnswer(
                answer.ending(),
                cost * answer.objective(),
                cost * answer.bound(),
                answer.point(),
                duals,
                Vectors.times(cost, answer.reduced()),
                answer.basis());
    }

    private static double power(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }
}
