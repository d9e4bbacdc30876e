package dev.saddleback.internal.programs;

import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.methods.integers.NodeSolver;
import dev.saddleback.internal.methods.integers.Standing;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Bounds a box by solving the continuous problem in it, with whichever method suits that. So first-stage integers go with
 * any convex-concave rest. The min player moves first, so a point's value is that of the max player's best reply.
 */
final class ConvexNodes implements NodeSolver {
    /** An interior point is taken for whole this near to it, and is then rounded and solved again. */
    private static final double NEAR = 1e-4;

    /** A solve's objective is right to about this, beside 1. */
    private static final double ACCURACY = 1e-3;

    private final Session session;
    private final TwoStage problem;
    private final Settings plain;
    private final Standing standing;
    private final int[] integers;
    private final int sign;
    private final Set<List<Double>> tried = new HashSet<>();

    ConvexNodes(Session session, TwoStage problem, Settings settings, Standing standing) {
        this.session = NestedSession.silent(session);
        this.problem = problem;
        this.standing = standing;
        plain = Settings.defaults().withRedraw(settings.redraw());
        integers = problem.first().integers();
        sign = problem.cautious().sign();
        standing.measureIn(ACCURACY);
    }

    /** The continuous problem with its integers between these bounds. */
    static TwoStage within(TwoStage problem, double[] lower, double[] upper) {
        List<Variable> variables = new ArrayList<>(problem.first().variables());
        for (int j : problem.first().integers()) {
            Formula low = Formula.of(lower[j]);
            variables.set(j, variables.get(j).relaxed().within(low, lower[j] == upper[j] ? low : Formula.of(upper[j])));
        }
        return problem.extended(problem.first().withVariables(variables), problem.second(), problem.attitude());
    }

    @Override
    public Estimate solve(double[] lower, double[] upper, int depth, double others) {
        Estimate estimate = relax(lower, upper);
        double[] point = estimate.point().length > 0 ? estimate.point() : new double[lower.length];
        boolean near = Arrays.stream(integers).allMatch(j -> Math.abs(point[j] - Math.rint(point[j])) < NEAR);
        if (!isFixed(lower, upper) && estimate.bound() < standing.cutoff() && (near || depth == 0)) {
            double[] whole = new double[lower.length];
            Arrays.setAll(whole, j -> Math.max(lower[j], Math.min(upper[j], Math.rint(point[j]))) + 0.0);
            if (tried.add(Arrays.stream(Vectors.part(whole, integers)).boxed().toList())) {
                relax(whole, whole);
            }
        }
        return estimate;
    }

    private Estimate relax(double[] lower, double[] upper) {
        Solve solve = new Solve(within(problem, lower, upper), plain, Solve.Extent.DECISIONS, Map.of());
        Solution solution = NestedSession.unlessStopped(solve.within(session));
        if (solution.status() == Status.UNBOUNDED && isFixed(lower, upper)) {
            throw new Stopped(Status.UNBOUNDED, solution.message());
        }
        if (solution.status() != Status.SOLVED) {
            return Estimate.of(
                    solution.status() == Status.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        }
        double[] point = Arrays.copyOf(solve.point(), lower.length);
        double[] reduced = new double[point.length];
        for (int j : integers) {
            point[j] = Math.max(lower[j], Math.min(upper[j], point[j]));
            reduced[j] = sign
                    * solution.reducedCosts()
                            .getOrDefault(problem.first().variables().get(j).name(), 0.0);
        }
        if (isFixed(lower, upper)) {
            standing.offer(point, sign * solution.objective());
        }
        return new Estimate(sign * solution.objective(), point, reduced);
    }

    private boolean isFixed(double[] lower, double[] upper) {
        return Arrays.stream(integers).allMatch(j -> lower[j] == upper[j]);
    }
}
