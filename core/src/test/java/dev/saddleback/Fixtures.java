package dev.saddleback;

import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import java.util.Random;
import java.util.SplittableRandom;
import org.ejml.simple.SimpleMatrix;

/** Random problems, and a way to run programs without an engine. */
public final class Fixtures {
    private Fixtures() {}

    public static Solution solve(Problem problem, Settings settings) {
        return Programs.solve(TwoStage.of(problem), settings).run(new LocalSession());
    }

    public static Solution solve(Problem problem, Method method) {
        return solve(problem, Settings.defaults().withMethod(method));
    }

    public static double[] point(Solution solution) {
        return solution.variables().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    public static SimpleMatrix column(double... entries) {
        return new SimpleMatrix(entries);
    }

    public static SimpleMatrix gaussian(Random random, int rows, int columns) {
        SimpleMatrix matrix = new SimpleMatrix(rows, columns);
        for (int k = 0; k < rows * columns; k++) {
            matrix.set(k, random.nextGaussian());
        }
        return matrix;
    }

    public static SimpleMatrix definite(Random random, int size) {
        SimpleMatrix root = gaussian(random, size, size);
        return root.mult(root.transpose()).scale(0.3).plus(0.2, SimpleMatrix.identity(size));
    }

    /** A scenario of the paper's class with dense matrices. */
    public static Scenario scenario(long seed, Shape shape, int firstMin, int firstMax) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int nx = shape.minVariables();
        int ny = shape.maxVariables();
        return new Scenario()
                .minObjective(definite(random, nx), gaussian(random, nx, 1))
                .maxObjective(definite(random, ny), gaussian(random, ny, 1))
                .coupling(gaussian(random, nx, ny))
                .minRows(
                        gaussian(random, shape.minRows(), firstMin),
                        fullRank(random, shape.minRows(), nx),
                        gaussian(random, shape.minRows(), 1))
                .maxRows(
                        gaussian(random, shape.maxRows(), firstMax),
                        fullRank(random, shape.maxRows(), ny),
                        gaussian(random, shape.maxRows(), 1));
    }

    /** A convex-concave game over such scenarios, with three and two first-stage variables. */
    public static ProblemBuilder game(long seed, Shape shape, int scenarios) {
        return firstStage(seed).scenarios(scenarios, shape, i -> scenario(1000 * seed + i, shape, 3, 2));
    }

    public static ProblemBuilder firstStage(long seed) {
        Random random = new Random(seed);
        return Problem.builder(3, 2)
                .minObjective(definite(random, 3), gaussian(random, 3, 1).scale(3))
                .maxObjective(definite(random, 2), gaussian(random, 2, 1))
                .coupling(gaussian(random, 3, 2));
    }

    /** {@code weight * exp(slope' z)}. */
    public static SmoothFunction exponential(double weight, double... slope) {
        SimpleMatrix a = column(slope);
        return new SmoothFunction() {
            @Override
            public double value(double[] point) {
                return weight * Math.exp(a.dot(column(point)));
            }

            @Override
            public double[] gradient(double[] point) {
                return a.scale(value(point)).getDDRM().getData();
            }

            @Override
            public SimpleMatrix hessian(double[] point) {
                return a.mult(a.transpose()).scale(value(point));
            }

            @Override
            public boolean convex() {
                return weight > 0;
            }
        };
    }

    private static SimpleMatrix fullRank(Random random, int rows, int columns) {
        SimpleMatrix matrix = gaussian(random, rows, columns).scale(0.4);
        for (int r = 0; r < rows; r++) {
            matrix.set(r, r, 2);
        }
        return matrix;
    }
}
