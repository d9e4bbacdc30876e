package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;

/**
 * The inexact multipliers (px, py) of Algorithm 2, as the sums that Algorithm 1 needs. Each is weighted by probability,
 * and vectors are over the first-stage variables that the second stage uses.
 *
 * @param value of psi2
 * @param gradient T'px in x1, and -A'py in y1
 * @param terms the size of what was summed into each entry of the gradient
 * @param hessian the lower triangle row by row; empty unless it was asked for
 * @param cancelled the size of the constants that eliminating the variables put into the value
 * @param residual the largest |H| that a scenario was left with; NaN if one could not be solved
 */
public record Multipliers(
        double probability,
        double value,
        double[] gradient,
        double[] terms,
        double[] hessian,
        double cancelled,
        double residual)
        implements Answer<Multipliers> {
    static final Multipliers NONE = new Multipliers(0, 0, Lanes.SHARED, Lanes.SHARED, Lanes.SHARED, 0, 0);

    /** An objective that is this many times smaller than what cancelled in it has lost half of its digits. */
    private static final double MOST_CANCELLATION = 1e8;

    /** An objective counts as at least this large. */
    private static final double LEAST_OBJECTIVE = 1e-3;

    /** Where an entry with {@code j <= i} stands in a lower triangle. */
    public static int at(int i, int j) {
        return i * (i + 1) / 2 + j;
    }

    /** Whether an objective of this size has lost too many digits, as it does when F2 is all but flat. */
    public static boolean drowns(double objective, double cancelled) {
        return cancelled > MOST_CANCELLATION * Math.max(LEAST_OBJECTIVE, Math.abs(objective));
    }

    @Override
    public Multipliers plus(Multipliers later) {
        return new Multipliers(
                probability + later.probability,
                value + later.value,
                Sums.plus(gradient, later.gradient),
                Sums.plus(terms, later.terms),
                Sums.plus(hessian, later.hessian),
                cancelled + later.cancelled,
                Math.max(residual, later.residual));
    }

    /** Those of a subsample, rescaled to a probability of 1. */
    public Multipliers normalised() {
        double factor = 1 / probability;
        return new Multipliers(
                1,
                factor * value,
                Vectors.times(factor, gradient),
                Vectors.times(factor, terms),
                Vectors.times(factor, hessian),
                factor * cancelled,
                residual);
    }

    /** The whole Hessian; zero unless it was asked for. */
    public double[][] hessianMatrix() {
        double[][] matrix = new double[gradient.length][gradient.length];
        for (int i = 0; hessian.length > 0 && i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = hessian[at(i, j)];
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }
}
