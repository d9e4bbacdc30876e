package dev.saddleback.internal.methods.outer;

import dev.saddleback.SmoothFunction;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.LocalSolver;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Player;
import java.util.ArrayList;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * {@code cap * max(argument, 0)} for a smooth argument, which with an infinite cap is a constraint. The method of
 * multipliers makes it smooth: the max over m in [0, cap] of m argument - (m - multiplier)^2 / (2 penalty).
 */
record SmoothHinge(SmoothFunction argument, Player player, double cap, double multiplier, double penalty)
        implements SmoothFunction {
    /** A larger penalty would drown the objective. */
    private static final double MOST_PENALTY = 1e9;

    private static final int MOST_ROUNDS = 40;

    static SmoothHinge of(SmoothFunction argument, Player player, double cap) {
        return new SmoothHinge(argument, player, cap, 0, 10);
    }

    /** Solves the first stage with the hinges added, by updating their multipliers between solves. */
    static Candidate solve(LocalSolver solver, FirstStage first, List<SmoothHinge> given, double[] start) {
        List<SmoothHinge> hinges = new ArrayList<>(given);
        double[] point = start;
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<SmoothFunction> smooth = new ArrayList<>(first.java().smooth());
            smooth.addAll(hinges);
            Candidate solution = solver.solve(
                    hinges.isEmpty()
                            ? first
                            : new FirstStage(first.stage(), first.java().withSmooth(smooth)),
                    point);
            point = solution.point();
            double error = 0;
            for (SmoothHinge hinge : hinges) {
                error = Math.max(error, Math.abs(hinge.next(point) - hinge.multiplier) / hinge.penalty);
            }
            if (error <= FirstStage.SMOOTH_ZERO / 2) {
                return solution;
            }
            double growth = error > before / 20 ? 10 : 1;
            for (int k = 0; k < hinges.size(); k++) {
                SmoothHinge old = hinges.get(k);
                hinges.set(
                        k,
                        new SmoothHinge(
                                old.argument,
                                old.player,
                                old.cap,
                                old.next(point),
                                Math.min(MOST_PENALTY, growth * old.penalty)));
            }
            before = error;
        }
        throw new Stopped(
                Status.NUMERICAL_ERROR,
                "No point could be found that is in the first stage's ball, or that settles its smooth cardinality terms. Check that the ball meets the other constraints.");
    }

    /** |z - centre|^2 / radius^2 - 1, over a player's variables. */
    static SmoothFunction outside(JavaTerms.Ball ball, int[] columns) {
        double factor = 1 / (ball.radius() * ball.radius());
        return new SmoothFunction() {
            @Override
            public double value(double[] point) {
                double[] away = away(point);
                return factor * Vectors.dot(away, away) - 1;
            }

            @Override
            public double[] gradient(double[] point) {
                return Vectors.with(new double[point.length], columns, Vectors.times(2 * factor, away(point)));
            }

            @Override
            public SimpleMatrix hessian(double[] point) {
                return SimpleMatrix.diag(
                        Vectors.with(new double[point.length], columns, Vectors.filled(columns.length, 2 * factor)));
            }

            @Override
            public boolean convex() {
                return true;
            }

            private double[] away(double[] point) {
                return Vectors.plus(Vectors.part(point, columns), -1, ball.centre());
            }
        };
    }

    @Override
    public double value(double[] point) {
        double m = next(point);
        return player.sign() * (m * argument.value(point) - (m - multiplier) * (m - multiplier) / (2 * penalty));
    }

    @Override
    public double[] gradient(double[] point) {
        return Vectors.times(player.sign() * next(point), argument.gradient(point));
    }

    @Override
    public SimpleMatrix hessian(double[] point) {
        double m = next(point);
        SimpleMatrix slope = new SimpleMatrix(argument.gradient(point));
        return argument.hessian(point)
                .scale(m)
                .plus(m > 0 && m < cap ? penalty : 0, slope.mult(slope.transpose()))
                .scale(player.sign());
    }

    @Override
    public boolean convex() {
        return argument.convex();
    }

    private double next(double[] point) {
        return Math.max(0, Math.min(cap, multiplier + penalty * argument.value(point)));
    }
}
