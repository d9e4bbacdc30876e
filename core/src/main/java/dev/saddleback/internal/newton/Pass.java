package dev.saddleback.internal.newton;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.rounds.Operation;
import dev.saddleback.internal.rounds.Tally;
import java.util.Arrays;

/**
 * What one round of Algorithm 2 tells of the expected recourse. Vectors and matrices are over the linked variables.
 *
 * @param value NaN if a scenario could not be solved
 * @param cancelled the size of the constants that eliminating the variables put into the value
 * @param terms the size of what was summed into each entry of the gradient
 * @param hessian zero unless it was asked for
 * @param worst the largest |H| that a scenario was left with
 */
public record Pass(
        double value, double cancelled, double[] gradient, double[] terms, double[][] hessian, double worst) {
    static final int VALUE = 0;
    static final int PROBABILITY = 1;
    static final int CANCELLED = 2;
    static final int GRADIENT = 3;

    /** The arguments of {@link Operation#SOLVE}. A tolerance of 0 asks for all the precision there is, and a stride above 1 for a subsample. */
    public static double[][] arguments(double[] point, double tolerance, boolean hessian, int stride) {
        return new double[][] {point, {tolerance, hessian ? 1 : 0, stride}};
    }

    /** Whether an objective of this size has lost too many digits, as it does when F2 is all but flat. */
    public static boolean drowns(double objective, double cancelled) {
        return cancelled > 1e8 * Math.max(1e-3, Math.abs(objective));
    }

    /** Whether the block with this number, counted over all shards, takes part. */
    public static boolean includes(double[][] arguments, int block) {
        return block % (int) arguments[1][2] == 0;
    }

    /** Reads a round's tally. That of a subsample is rescaled to a probability of 1. */
    public static Pass of(Tally tally, int linked, int stride) {
        double[] sums = tally.sums(length(linked, true));
        if (stride > 1) {
            Lanes.affine(sums, sums, 1 / sums[PROBABILITY], 0, sums.length);
        }
        double[][] hessian = new double[linked][linked];
        for (int i = 0; i < linked; i++) {
            for (int j = 0; j <= i; j++) {
                hessian[i][j] = sums[hessianAt(linked, i, j)];
                hessian[j][i] = hessian[i][j];
            }
        }
        double worst = Math.max(0, tally.maxima(1)[0]);
        return new Pass(
                Double.isNaN(worst) ? worst : sums[VALUE],
                sums[CANCELLED],
                Arrays.copyOfRange(sums, GRADIENT, GRADIENT + linked),
                Arrays.copyOfRange(sums, GRADIENT + linked, GRADIENT + 2 * linked),
                hessian,
                worst);
    }

    /** The gradient's sums are followed by its terms and the Hessian's lower triangle. The one maximum is |H|. */
    static int length(int linked, boolean hessian) {
        return hessianAt(linked, hessian ? linked : 0, 0);
    }

    static int hessianAt(int linked, int i, int j) {
        return GRADIENT + 2 * linked + i * (i + 1) / 2 + j;
    }
}
