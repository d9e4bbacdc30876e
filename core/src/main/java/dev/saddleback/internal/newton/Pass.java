package dev.saddleback.internal.newton;

import dev.saddleback.internal.rounds.Operation;
import dev.saddleback.internal.rounds.Tally;
import java.util.Arrays;

/**
 * What one round of Algorithm 2 tells of the expected recourse. Vectors and matrices are over the linked variables.
 *
 * @param value NaN if a scenario could not be solved
 * @param terms the size of what was summed into each entry of the gradient
 * @param hessian zero unless it was asked for
 * @param worst the largest |H| that a scenario was left with
 */
public record Pass(double value, double[] gradient, double[] terms, double[][] hessian, double worst) {
    /** The arguments of {@link Operation#SOLVE}. A tolerance of 0 asks for all the precision there is. */
    public static double[][] arguments(double[] point, double tolerance, boolean hessian) {
        return new double[][] {point, {tolerance, hessian ? 1 : 0}};
    }

    public static Pass of(Tally tally, int linked) {
        double[] sums = tally.sums(length(linked, true));
        double[][] hessian = new double[linked][linked];
        for (int i = 0; i < linked; i++) {
            for (int j = 0; j <= i; j++) {
                hessian[i][j] = sums[hessianAt(linked, i, j)];
                hessian[j][i] = hessian[i][j];
            }
        }
        double worst = Math.max(0, tally.maxima(1)[0]);
        return new Pass(
                Double.isNaN(worst) ? worst : sums[0],
                Arrays.copyOfRange(sums, 1, 1 + linked),
                Arrays.copyOfRange(sums, 1 + linked, 1 + 2 * linked),
                hessian,
                worst);
    }

    /** The sums are the value, the gradient, its terms, and the Hessian's lower triangle. The one maximum is |H|. */
    static int length(int linked, boolean hessian) {
        return hessianAt(linked, hessian ? linked : 0, 0);
    }

    static int hessianAt(int linked, int i, int j) {
        return 1 + 2 * linked + i * (i + 1) / 2 + j;
    }
}
