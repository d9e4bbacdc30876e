package dev.saddleback.internal.prox;

/**
 * {@code weight} times the distance of a'u from [lower, upper]. An infinite weight makes it a constraint, and equal
 * ends make it an absolute value.
 */
public record Hinge(int[] columns, double[] coefficients, double lower, double upper, double weight) {
    double at(double[] point) {
        double sum = 0;
        for (int k = 0; k < columns.length; k++) {
            sum += coefficients[k] * point[columns[k]];
        }
        return sum;
    }
}
