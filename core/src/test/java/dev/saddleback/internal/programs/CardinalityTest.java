package dev.saddleback.internal.programs;

import static dev.saddleback.Fixtures.column;
import static dev.saddleback.Fixtures.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.Fixtures;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.ProblemBuilder;
import dev.saddleback.Proximals;
import dev.saddleback.SmoothFunction;
import dev.saddleback.Solution;
import dev.saddleback.internal.lanes.Vectors;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CardinalityTest {
    /** |x - target|^2 / 2, less its constant. */
    private static ProblemBuilder near(double... target) {
        return Problem.builder(target.length, 0)
                .minObjective(
                        SimpleMatrix.identity(target.length), column(target).negative())
                .start(target, new double[0]);
    }

    /** A variable is worth its charge of 0.5 exactly if its target is beyond 1. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "IPPGDA", "ACCELERATED", "INTERIOR"})
    void separateVariablesAreThresholded(Method method) {
        Solution solution =
                solve(near(3, 0.6, -2, -0.3).f(Proximals.nonzero(0.5)).build(), method);
        assertArrayEquals(new double[] {3, 0, -2, 0}, Fixtures.point(solution), 1e-6);
        assertEquals(0, solution.value("x[2]"));
        assertEquals(-4.5 - 2 + 1, solution.objective(), 1e-7);
        assertArrayEquals(
                new double[] {3, 0, -0.3},
                Fixtures.point(
                        solve(near(3, 0.6, -0.3).f(Proximals.positive(0.5)).build(), method)),
                1e-6);
    }

    /** Two levels, each the mean of its targets, and one jump between them. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "IPPGDA", "ACCELERATED", "INTERIOR"})
    void jumpsBetweenNeighboursAreCounted(Method method) {
        SimpleMatrix differences = new SimpleMatrix(new double[][] {{1, -1, 0, 0}, {0, 1, -1, 0}, {0, 0, 1, -1}});
        Solution solution = solve(
                near(1, 1.4, 5, 5.2)
                        .f(Proximals.nonzero(1, differences, new double[3]))
                        .build(),
                method);
        assertArrayEquals(new double[] {1.2, 1.2, 5.1, 5.1}, Fixtures.point(solution), 1e-6);
        assertEquals(solution.value("x[1]"), solution.value("x[2]"));
        assertEquals(-1.2 * 1.2 - 5.1 * 5.1 + 1, solution.objective(), 1e-6);
    }

    /** On the simplex, the best of the seven supports is the first two variables. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "IPPGDA", "ACCELERATED", "INTERIOR"})
    void aConstraintMayJoinTheVariables(Method method) {
        Solution solution = solve(
                near(0.6, 0.5, 0.2)
                        .f(Proximals.sum(Proximals.simplex(1), Proximals.positive(0.05)))
                        .build(),
                method);
        assertArrayEquals(new double[] {0.55, 0.45, 0}, Fixtures.point(solution), 1e-6);
        assertEquals((0.55 * 0.55 + 0.45 * 0.45) / 2 - 0.33 - 0.225 + 0.1, solution.objective(), 1e-7);
    }

    /** Leaving the unit disc costs the weight, and staying in it costs 1 / 2. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "IPPGDA", "ACCELERATED", "INTERIOR"})
    void aSmoothArgumentIsRelaxed(Method method) {
        SmoothFunction outside = new SmoothFunction() {
            @Override
            public double value(double[] point) {
                return Vectors.dot(point, point) - 1;
            }

            @Override
            public double[] gradient(double[] point) {
                return Vectors.times(2, point);
            }

            @Override
            public SimpleMatrix hessian(double[] point) {
                return SimpleMatrix.diag(2, 2);
            }

            @Override
            public boolean convex() {
                return true;
            }
        };
        assertEquals(
                -1.5,
                solve(near(1.2, 1.6).positive(0.8, outside).build(), method).objective(),
                1e-6);
        assertEquals(
                -2 + 0.3,
                solve(near(1.2, 1.6).positive(0.3, outside).build(), method).objective(),
                1e-6);
    }
}
