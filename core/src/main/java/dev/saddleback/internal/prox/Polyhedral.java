package dev.saddleback.internal.prox;

import dev.saddleback.Status;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.lanes.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * A separable function plus linear constraints and absolute values of sums. The proximal step maximises the dual, in
 * which u = separable.prox(point - steps A' multipliers), by Newton steps and sweeps over single multipliers. The
 * multipliers are kept as the next call's start, so an instance serves one thread.
 */
public final class Polyhedral implements Prox {
    /** The relative error of the dual at which a step is exact but for rounding. */
    private static final double EXACT = 2e-15;

    /** The error that is accepted once many rounds have not reached that. */
    private static final double ENOUGH = 1e-12;

    /** Keeps the curvature of an empty row from being 0. */
    private static final double LEAST_CURVATURE = 1e-300;

    /** This share of a diagonal entry is added to it, because rows may be dependent. */
    private static final double RIDGE = 1e-13;

    /** Where the entry is 0, it is this share of the most that it could be. */
    private static final double FLAT_RIDGE = 1e-6;

    /** A line search ends at this share of its first slope. */
    private static final double FLAT_SLOPE = 1e-6;

    private static final int MOST_ROUNDS = 2000;

    private final Separable separable;
    private final List<Hinge> hinges;
    private final double[] multipliers;

    /** The separable function must be convex in every variable that a hinge has. */
    public Polyhedral(Separable separable, List<Hinge> hinges) {
        this.separable = separable;
        this.hinges = hinges;
        multipliers = new double[hinges.size()];
    }

    @Override
    public double value(double[] point) {
        double sum = separable.value(point);
        for (Hinge hinge : hinges) {
            if (Double.isFinite(hinge.weight())) {
                double a = hinge.at(point);
                sum += hinge.weight() * Math.max(0, Math.max(a - hinge.upper(), hinge.lower() - a));
            }
        }
        return sum;
    }

    @Override
    public boolean convex() {
        return separable.convex();
    }

    @Override
    public double[] prox(double[] point, double[] steps) {
        Dual dual = new Dual(point, steps);
        for (int round = 0; round < MOST_ROUNDS && Double.isFinite(dual.error); round++) {
            if (dual.error <= (round < 20 ? EXACT : ENOUGH)) {
                return dual.u;
            }
            dual.ascend(dual.newtonDirection());
            for (int r = 0; r < multipliers.length && round > 0 && dual.error > EXACT; r++) {
                if (dual.slopes[r] != 0) {
                    double[] direction = new double[multipliers.length];
                    direction[r] = dual.slopes[r] / dual.curvature(r);
                    dual.ascend(direction);
                }
            }
        }
        Arrays.fill(multipliers, 0);
        if (!Double.isFinite(dual.error)) {
            return dual.u;
        }
        throw new Stopped(
                Status.NUMERICAL_ERROR,
                "No point could be found that meets the first-stage constraints. Check that they leave room, and that their coefficients are of similar size.");
    }

    @Override
    public Sensitivity sensitivity(double[] point, double[] steps) {
        prox(point, steps);
        return new Sensitivity(
                Vectors.times(-1, multipliers),
                separable.sensitivity(new Dual(point, steps).shifted, steps).bounds());
    }

    /** The dual at the present multipliers. */
    private final class Dual {
        private final double[] point;
        private final double[] steps;
        private final double[] shifted;
        private final double[] u;
        /** The dual's slope in each multiplier; 0 where the multiplier cannot move uphill. */
        private final double[] slopes = new double[multipliers.length];
        /** The largest slope beside the terms that it was summed from. */
        private double error;

        Dual(double[] point, double[] steps) {
            this.point = point;
            this.steps = steps;
            shifted = new double[point.length];
            u = new double[point.length];
            update();
        }

        private void update() {
            double[] push = transposed(multipliers);
            for (int j = 0; j < u.length; j++) {
                shifted[j] = point[j] - push[j];
                u[j] = separable.parts().get(j).prox(shifted[j], steps[j]);
            }
            error = 0;
            for (int r = 0; r < slopes.length; r++) {
                Hinge hinge = hinges.get(r);
                double a = hinge.at(u);
                double m = multipliers[r];
                double slope = a
                        - (m > 0
                                ? hinge.upper()
                                : m < 0 ? hinge.lower() : Math.max(hinge.lower(), Math.min(hinge.upper(), a)));
                slopes[r] = m * Math.signum(slope) >= hinge.weight() ? 0 : slope;
                double terms = Double.MIN_NORMAL;
                for (int k = 0; k < hinge.columns().length; k++) {
                    int j = hinge.columns()[k];
                    terms += Math.abs(hinge.coefficients()[k])
                            * (Math.abs(u[j]) + Math.abs(point[j]) + Math.abs(push[j]));
                }
                error = Math.max(error, Math.abs(slopes[r]) / (terms + Math.abs(a - slope)));
            }
        }

        /** steps A' weights. */
        private double[] transposed(double[] weights) {
            double[] sum = new double[point.length];
            for (int r = 0; r < weights.length; r++) {
                Hinge hinge = hinges.get(r);
                for (int k = 0; weights[r] != 0 && k < hinge.columns().length; k++) {
                    sum[hinge.columns()[k]] += steps[hinge.columns()[k]] * hinge.coefficients()[k] * weights[r];
                }
            }
            return sum;
        }

        /** The most curvature that the dual can have in one multiplier. */
        double curvature(int r) {
            Hinge hinge = hinges.get(r);
            double sum = LEAST_CURVATURE;
            for (int k = 0; k < hinge.columns().length; k++) {
                sum += steps[hinge.columns()[k]] * hinge.coefficients()[k] * hinge.coefficients()[k];
            }
            return sum;
        }

        double[] newtonDirection() {
            int[] moving = IntStream.range(0, slopes.length)
                    .filter(r -> slopes[r] != 0
                            || (multipliers[r] != 0
                                    && Math.abs(multipliers[r]) < hinges.get(r).weight()))
                    .toArray();
            DMatrixRMaj rows = new DMatrixRMaj(moving.length, u.length);
            DMatrixRMaj right = new DMatrixRMaj(moving.length, 1);
            for (int i = 0; i < moving.length; i++) {
                Hinge hinge = hinges.get(moving[i]);
                for (int k = 0; k < hinge.columns().length; k++) {
                    int j = hinge.columns()[k];
                    rows.set(
                            i,
                            j,
                            separable.parts().get(j).isFree(u[j]) ? hinge.coefficients()[k] * Math.sqrt(steps[j]) : 0);
                }
                right.set(i, slopes[moving[i]]);
            }
            DMatrixRMaj gram = CommonOps_DDRM.multTransB(rows, rows, null);
            for (int i = 0; i < moving.length; i++) {
                gram.add(i, i, gram.get(i, i) > 0 ? RIDGE * gram.get(i, i) : FLAT_RIDGE * curvature(moving[i]));
            }
            double[] direction = new double[slopes.length];
            LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(moving.length);
            if (solver.setA(gram)) {
                solver.solve(right.copy(), right);
                for (int i = 0; i < moving.length; i++) {
                    int r = moving[i];
                    boolean atEnd = multipliers[r] == 0
                            || Math.abs(multipliers[r]) >= hinges.get(r).weight();
                    direction[r] = atEnd && right.get(i) * slopes[r] <= 0 ? 0 : right.get(i);
                }
            }
            return direction;
        }

        /** Maximises along a direction, up to where a multiplier meets 0 or its weight. */
        void ascend(double[] direction) {
            double[] stops = new double[direction.length];
            double longest = Double.POSITIVE_INFINITY;
            double initial = 0;
            for (int r = 0; r < direction.length; r++) {
                if (direction[r] != 0) {
                    Hinge hinge = hinges.get(r);
                    boolean shrinks = multipliers[r] * direction[r] < 0 && hinge.lower() < hinge.upper();
                    stops[r] = shrinks ? 0 : Math.copySign(hinge.weight(), direction[r]);
                    longest = Math.min(longest, (stops[r] - multipliers[r]) / direction[r]);
                    initial += direction[r] * slopes[r];
                }
            }
            if (!(initial > 0)) {
                return;
            }
            double[] push = transposed(direction);
            double start = initial;
            double length =
                    DualLineSearch.ofFalling(t -> start + change(push, t), initial, longest, FLAT_SLOPE * initial);
            for (int r = 0; r < direction.length; r++) {
                if (direction[r] != 0) {
                    boolean stopped = (stops[r] - multipliers[r]) / direction[r] <= length;
                    multipliers[r] = stopped ? stops[r] : multipliers[r] + length * direction[r];
                }
            }
            update();
        }

        /** How the dual's slope along a direction has changed after this length. */
        private double change(double[] push, double length) {
            double sum = 0;
            for (int j = 0; j < u.length; j++) {
                if (push[j] != 0) {
                    sum += push[j]
                            / steps[j]
                            * (separable.parts().get(j).prox(shifted[j] - length * push[j], steps[j]) - u[j]);
                }
            }
            return sum;
        }
    }
}
