package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import java.util.List;

/** Weighted least squares for equations that each say: the sum of up to three unknowns is a target. */
final class SumFit {
    private static final int MOST_STEPS = 300;

    /** The unknowns, and one more that is always 0. */
    final double[] solution;

    private final int[] first;
    private final int[] second;
    private final int[] third;
    private final double[] targets;

    SumFit(int unknowns, List<int[]> places, double[] targets) {
        this.targets = targets;
        solution = new double[unknowns + 1];
        first = new int[targets.length];
        second = new int[targets.length];
        third = new int[targets.length];
        for (int k = 0; k < targets.length; k++) {
            int[] at = places.get(k);
            first[k] = at[0];
            second[k] = at.length > 1 ? at[1] : unknowns;
            third[k] = at.length > 2 ? at[2] : unknowns;
        }
    }

    double miss(int k) {
        return solution[first[k]] + solution[second[k]] + solution[third[k]] - targets[k];
    }

    /**
     * Improves the solution by conjugate gradients on the normal equations.
     *
     * @param pull the weight that draws each unknown towards 0
     * @param enough the squared, preconditioned residual at which it stops
     */
    void improve(double[] weights, double pull, double enough, Runnable poll) {
        int n = solution.length - 1;
        double[] inverse = Vectors.filled(n + 1, pull);
        double[] residual = new double[n + 1];
        double[] image = new double[n + 1];
        normal(solution, weights, pull, image);
        Lanes.affine(residual, image, -1, 0, n);
        for (int k = 0; k < weights.length; k++) {
            spread(inverse, k, weights[k]);
            spread(residual, k, weights[k] * targets[k]);
        }
        for (int j = 0; j < n; j++) {
            inverse[j] = 1 / inverse[j];
        }
        inverse[n] = 0;
        double[] direction = Vectors.times(inverse, residual);
        double[] next = new double[n + 1];
        double size = Vectors.dot(direction, residual);
        for (int k = 0; k < MOST_STEPS && size > enough; k++) {
            poll.run();
            normal(direction, weights, pull, image);
            double length = size / Vectors.dot(direction, image);
            Lanes.addScaled(solution, direction, length, n);
            Lanes.addScaled(residual, image, -length, n);
            Lanes.product(next, inverse, residual, n);
            double nextSize = Vectors.dot(next, residual);
            Lanes.affine(direction, direction, nextSize / size, 0, n);
            Lanes.addScaled(direction, next, 1, n);
            size = nextSize;
        }
    }

    private void normal(double[] x, double[] weights, double pull, double[] image) {
        Lanes.affine(image, x, pull, 0, image.length);
        for (int k = 0; k < weights.length; k++) {
            spread(image, k, weights[k] * (x[first[k]] + x[second[k]] + x[third[k]]));
        }
    }

    private void spread(double[] sums, int k, double amount) {
        sums[first[k]] += amount;
        sums[second[k]] += amount;
        sums[third[k]] += amount;
    }
}
