package dev.saddleback.internal.first;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import java.util.ArrayList;
import java.util.List;

/** A limited-memory estimate of the inverse Jacobian of a residual, from recent steps and the changes they made. */
public final class Lbfgs {
    /** A step along which the curvature is below this teaches nothing. */
    private static final double LEAST_CURVATURE = 1e-12;

    private static final int MEMORY = 20;

    private final double[] weights;
    private final List<double[]> steps = new ArrayList<>();
    private final List<double[]> changes = new ArrayList<>();

    /** @param weights of the inner product in which that Jacobian is nearly symmetric */
    public Lbfgs(double[] weights) {
        this.weights = weights;
    }

    public void forget() {
        steps.clear();
        changes.clear();
    }

    public boolean isEmpty() {
        return steps.isEmpty();
    }

    /** Learns from a step, if it shows positive curvature. */
    public void learn(double[] step, double[] change) {
        if (dot(step, change) > LEAST_CURVATURE * dot(step, step)) {
            steps.add(step);
            changes.add(change);
            if (steps.size() > MEMORY) {
                steps.remove(0);
                changes.remove(0);
            }
        }
    }

    /** The estimate times the residual: the negative of a Newton step. */
    public double[] solve(double[] residual) {
        int count = steps.size();
        double[] shares = new double[count];
        double[] inverse = new double[count];
        double[] q = residual.clone();
        for (int k = count - 1; k >= 0; k--) {
            inverse[k] = 1 / dot(steps.get(k), changes.get(k));
            shares[k] = inverse[k] * dot(steps.get(k), q);
            Lanes.addScaled(q, changes.get(k), -shares[k], q.length);
        }
        if (count > 0) {
            q = Vectors.times(1 / (inverse[count - 1] * dot(changes.get(count - 1), changes.get(count - 1))), q);
        }
        for (int k = 0; k < count; k++) {
            Lanes.addScaled(q, steps.get(k), shares[k] - inverse[k] * dot(changes.get(k), q), q.length);
        }
        return q;
    }

    public double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += weights[j] * a[j] * b[j];
        }
        return sum;
    }
}
