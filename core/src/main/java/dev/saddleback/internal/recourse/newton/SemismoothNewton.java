package dev.saddleback.internal.recourse.newton;

import dev.saddleback.internal.lanes.Lanes;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 2 for one scenario: Newton steps on H = (stationarity, min(multiplier, slack)), with an Armijo line search
 * on |H|. That search can stall at a kink of min. Then the Fischer-Burmeister function stands in for min for a while:
 * its squared norm is smooth, and for a monotone problem has no other stationary points than the roots.
 */
final class SemismoothNewton {
    /** The relative error at which a root is exact but for rounding. */
    private static final double EXACT = 1e-14;

    /** The relative error that is accepted where no step helps. */
    private static final double ENOUGH = 1e-9;

    /** The shortest step that is tried on the smooth merit function. */
    private static final double SHORTEST_SMOOTH = 1e-12;

    /** The same on the norm of H, which can stall at a kink. */
    private static final double SHORTEST_KINKED = 1e-3;

    /** An equation's terms count as at least this share of the largest. */
    private static final double LEAST_TERMS = 1e-4;

    private static final int MOST_STEPS = 400;
    /** A step must gain this share of what its slope promises. */
    private static final double ARMIJO = 1e-4;

    /** The unknowns are the free variables, then the multipliers. */
    interface Equations {
        /** Writes the stationarity of each variable, then each row's slack; and their Jacobian, if it is given. */
        void evaluate(double[] point, double[] values, @Nullable DMatrixRMaj jacobian);
    }

    private final int free;
    private final int size;
    private final double[] values;
    private final double[] trial;
    private final DMatrixRMaj jacobian;
    private final DMatrixRMaj right;
    private final DMatrixRMaj step;
    private final LinearSolverDense<DMatrixRMaj> solver;

    SemismoothNewton(int free, int rows) {
        this.free = free;
        size = free + rows;
        values = new double[size];
        trial = new double[size];
        jacobian = new DMatrixRMaj(size, size);
        right = new DMatrixRMaj(size, 1);
        step = new DMatrixRMaj(size, 1);
        solver = LinearSolverFactory_DDRM.lu(size);
    }

    /** Moves the point until |H| is below the tolerance or is rounding noise, and returns |H|; NaN if that fails. */
    double solve(Equations equations, double[] point, double tolerance) {
        double smoothUntil = Double.POSITIVE_INFINITY;
        for (int k = 0; k < MOST_STEPS; k++) {
            equations.evaluate(point, values, jacobian);
            double norm = norm(point, false);
            double relative = relativeError(point);
            if (norm <= tolerance || relative <= EXACT) {
                return norm;
            }
            boolean smooth = norm > smoothUntil;
            double merit = norm(point, smooth);
            if (!direction(point, smooth) || !search(equations, point, smooth, merit, smooth && k < MOST_STEPS / 2)) {
                if (relative <= ENOUGH) {
                    return norm;
                }
                if (smooth) {
                    break;
                }
                smoothUntil = norm / 100;
            } else if (!smooth) {
                smoothUntil = k % 20 == 19 ? norm / 100 : Double.POSITIVE_INFINITY;
            }
        }
        return Double.NaN;
    }

    /**
     * Differentiates the root by parameters that the slacks depend on.
     *
     * @param slopes of the slacks, by row and parameter, below zeros for the variables; overwritten with the answer
     */
    void differentiate(Equations equations, double[] point, DMatrixRMaj slopes) {
        equations.evaluate(point, values, jacobian);
        for (int i = free; i < size; i++) {
            double factor = point[i] <= values[i] ? 0 : -1;
            for (int c = 0; c < slopes.numCols; c++) {
                slopes.set(i, c, factor * slopes.get(i, c));
            }
        }
        if (direction(point, false)) {
            solver.solve(slopes.copy(), slopes);
        }
    }

    /** Turns the Jacobian into an element of the generalised Jacobian of H, and solves for the Newton step. */
    private boolean direction(double[] point, boolean smooth) {
        for (int i = 0; i < size; i++) {
            right.data[i] = -entry(point, i, smooth);
            if (i >= free) {
                double radius = Math.max(length(point[i], values[i]), Double.MIN_NORMAL);
                double byMultiplier = smooth ? 1 - point[i] / radius : point[i] <= values[i] ? 1 : 0;
                double bySlack = smooth ? 1 - values[i] / radius : 1 - byMultiplier;
                for (int j = 0; j < size; j++) {
                    jacobian.data[i * size + j] *= bySlack;
                }
                jacobian.add(i, i, byMultiplier);
            }
        }
        if (!solver.setA(jacobian)) {
            return false;
        }
        solver.solve(right, step);
        for (int i = free; i < size && !smooth; i++) {
            if (point[i] <= values[i]) {
                step.data[i] = -point[i];
            }
        }
        return true;
    }

    /** A lenient search also takes a step after which the next would be shorter: the norm alone crawls along a curved valley. */
    private boolean search(Equations equations, double[] point, boolean smooth, double merit, boolean lenient) {
        for (double length = 1; length > (smooth ? SHORTEST_SMOOTH : SHORTEST_KINKED); length /= 2) {
            for (int i = 0; i < size; i++) {
                trial[i] = point[i] + length * step.data[i];
            }
            equations.evaluate(trial, values, null);
            if (norm(trial, smooth) <= (1 - ARMIJO * length) * merit
                    || (lenient && nextStepShare() <= 1 - length / 4)) {
                System.arraycopy(trial, 0, point, 0, size);
                return true;
            }
        }
        return false;
    }

    /** The length of a step from the trial point with the present factors, over that of the present step. */
    private double nextStepShare() {
        for (int i = 0; i < size; i++) {
            right.data[i] = entry(trial, i, true);
        }
        DMatrixRMaj next = new DMatrixRMaj(size, 1);
        solver.solve(right, next);
        return Math.sqrt(Lanes.dot(next.data, next.data, size) / Lanes.dot(step.data, step.data, size));
    }

    private double entry(double[] point, int i, boolean smooth) {
        double a = point[i];
        double b = values[i];
        if (i < free) {
            return b;
        }
        if (!smooth) {
            return Math.min(a, b);
        }
        // a + b - sqrt(a^2 + b^2), without its cancellation.
        return a + b > 0 ? 2 * a * b / (a + b + length(a, b)) : a + b - length(a, b);
    }

    private double norm(double[] point, boolean smooth) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double entry = entry(point, i, smooth);
            sum += entry * entry;
        }
        return Math.sqrt(sum);
    }

    /** The largest entry of H beside the terms that were summed into it. */
    private double relativeError(double[] point) {
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < size; i++) {
            trial[i] = 0;
            for (int j = 0; j < size; j++) {
                trial[i] += Math.abs(jacobian.data[i * size + j] * point[j]);
            }
            largest = Math.max(largest, trial[i]);
        }
        double worst = 0;
        for (int i = 0; i < size; i++) {
            worst = Math.max(worst, Math.abs(entry(point, i, false)) / (trial[i] + LEAST_TERMS * largest));
        }
        return worst;
    }

    private static double length(double a, double b) {
        return Math.sqrt(a * a + b * b);
    }
}
