package dev.saddleback.benchmarks.internal.plain;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/** Algorithm 1 on the game of {@code examples/game.saddle}, on one thread, with warm starts and tuned steps. */
public final class PlainGame {
    private static final double BOX = 10;
    private static final double STEP = 0.3;
    private static final int MOST_ITERATIONS = 10_000;
    private static final SimpleMatrix O1 =
            new SimpleMatrix(new double[][] {{0.6251, 0.8972}, {0.7757, 0.2252}, {0.3002, 0.8736}});
    private static final SimpleMatrix D1 = new SimpleMatrix(new double[] {0.0053, 0.8212, 0.7971});
    private static final SimpleMatrix T1 = new SimpleMatrix(new double[] {0.4679, 0.303});

    private final List<GameScenario> scenarios;

    public PlainGame(int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        scenarios = Stream.generate(() -> new GameScenario(random)).limit(count).toList();
    }

    /** One pass over the scenarios at (x1, y1). Returns the mean of (T'px, A'py). */
    public SimpleMatrix pass(SimpleMatrix first, double tolerance) {
        SimpleMatrix sum = new SimpleMatrix(5, 1);
        for (GameScenario scenario : scenarios) {
            sum = sum.plus(scenario.solve(first, tolerance));
        }
        return sum.divide(scenarios.size());
    }

    /** Iterates until Res.val meets the tolerance, and returns the objective there. */
    public double solve(double tolerance) {
        SimpleMatrix x = SimpleMatrix.filled(3, 1, 8.5);
        SimpleMatrix y = SimpleMatrix.filled(2, 1, 0.5);
        for (int k = 1; k <= MOST_ITERATIONS; k++) {
            SimpleMatrix recourse = pass(x.concatRows(y), Math.max(1e-2 * Math.pow(0.5, k), 1e-11));
            SimpleMatrix slopeX = D1.plus(O1.mult(y)).plus(-0.1, x).plus(recourse.rows(0, 3));
            SimpleMatrix slopeY = O1.transpose().mult(x).minus(y).minus(T1).minus(recourse.rows(3, 5));
            if (slopeY.normF() + residual(x, slopeX) <= tolerance) {
                return objective(x, y);
            }
            x = proximal(x.plus(-STEP, slopeX));
            y = y.plus(STEP, slopeY);
        }
        throw new IllegalStateException("The plain game did not converge in " + MOST_ITERATIONS + " iterations.");
    }

    private double objective(SimpleMatrix x, SimpleMatrix y) {
        double norm = Math.abs(x.get(0)) + Math.abs(x.get(1)) + Math.abs(x.get(2));
        return norm
                - 0.05 * x.dot(x)
                + D1.dot(x)
                + x.dot(O1.mult(y))
                - y.dot(y) / 2
                - T1.dot(y)
                + scenarios.stream().mapToDouble(GameScenario::value).average().orElseThrow();
    }

    /** The min player's part of Res.val. */
    private static double residual(SimpleMatrix x, SimpleMatrix slope) {
        SimpleMatrix gap = new SimpleMatrix(3, 1);
        for (int i = 0; i < 3; i++) {
            double eta = x.get(i) != 0 ? Math.signum(x.get(i)) : clamp(-slope.get(i), 1);
            gap.set(i, x.get(i) - clamp(x.get(i) - eta - slope.get(i), BOX));
        }
        return gap.normF();
    }

    /** The proximal operator of |x|_1 on the box. */
    private static SimpleMatrix proximal(SimpleMatrix moved) {
        SimpleMatrix x = new SimpleMatrix(3, 1);
        for (int i = 0; i < 3; i++) {
            x.set(i, clamp(moved.get(i) - clamp(moved.get(i), STEP), BOX));
        }
        return x;
    }

    private static double clamp(double value, double bound) {
        return Math.max(-bound, Math.min(bound, value));
    }
}
