package dev.saddleback.internal.programs;

import static dev.saddleback.Fixtures.column;
import static dev.saddleback.Fixtures.point;
import static dev.saddleback.Fixtures.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Fixtures;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.ProximalOperator;
import dev.saddleback.Proximals;
import dev.saddleback.Settings;
import dev.saddleback.Shape;
import dev.saddleback.SmoothFunction;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The three methods share no first-stage code, so on the paper's class each is a check of the others. */
class MethodsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static void assertAgree(Problem problem) {
        Solution interior = solve(problem, Method.INTERIOR);
        assertEquals(Solution.Kind.SADDLE_POINT, interior.kind(), interior.message());
        for (Method method : List.of(Method.ACCELERATED, Method.IPPGDA)) {
            Solution other = solve(problem, method);
            assertEquals(Status.SOLVED, other.status(), other.message());
            assertEquals(interior.objective(), other.objective(), 1e-7 * (1 + Math.abs(other.objective())));
            assertArrayEquals(point(interior), point(other), 1e-4);
        }
    }

    @Test
    void onRandomSizes() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            int nx = 1 + random.nextInt(6);
            int ny = 1 + random.nextInt(4);
            Shape shape = Shape.of(nx, ny, 1 + random.nextInt(nx), 1 + random.nextInt(ny));
            assertAgree(Fixtures.game(seed, shape, 20)
                    .f(Proximals.sum(Proximals.box(-1, 2), Proximals.l1(0.3)))
                    .build());
        }
    }

    @Test
    void onEveryKindOfSet() {
        SimpleMatrix rows = new SimpleMatrix(new double[][] {{1, 1, 1}, {1, -2, 0}});
        List<ProximalOperator> sets = List.of(
                Proximals.simplex(1),
                Proximals.ball(new double[] {1, 0, 0}, 0.5),
                Proximals.polyhedron(new double[] {0.5, -INFINITY}, rows, new double[] {0.5, -1}),
                Proximals.sum(Proximals.ball(new double[3], 0.9), Proximals.simplex(1)));
        for (int k = 0; k < sets.size(); k++) {
            assertAgree(Fixtures.game(k, Shape.of(3, 2, 2, 1), 10)
                    .f(Proximals.sum(sets.get(k), Proximals.l1(0.2)))
                    .g(Proximals.sum(
                            Proximals.l1(0.1), k % 2 == 0 ? Proximals.ball(new double[2], 0.2) : Proximals.simplex(1)))
                    .build());
        }
    }

    @Test
    void withSmoothTermsFromJava() {
        Shape shape = Shape.of(3, 2, 2, 1);
        Problem problem = Fixtures.firstStage(4)
                .smooth(Fixtures.exponential(1, 1, -1, 0.5, 0, 0))
                .scenarios(
                        10,
                        shape.withSmoothTerm(),
                        i -> Fixtures.scenario(i, shape, 3, 2).smooth(Fixtures.exponential(1 + i, 0.5, 1, 0, 0, 0)))
                .build();
        assertAgree(problem);
        assertEquals(
                Status.SOLVED,
                solve(problem, Settings.defaults().withDerivativeCheck(true)).status());
    }

    @Test
    void aWrongDerivativeIsNamed() {
        SmoothFunction right = Fixtures.exponential(1, 1, 2);
        SmoothFunction wrong = new SmoothFunction() {
            @Override
            public double value(double[] point) {
                return right.value(point);
            }

            @Override
            public double[] gradient(double[] point) {
                return new double[] {right.value(point), right.value(point)};
            }

            @Override
            public SimpleMatrix hessian(double[] point) {
                return new SimpleMatrix(new double[][] {{1, 2}, {1, 2}}).scale(right.value(point));
            }
        };
        Problem problem = Problem.builder(2, 0).smooth(wrong).build();
        String message = assertThrows(
                        InvalidInputException.class,
                        () -> solve(problem, Settings.defaults().withDerivativeCheck(true)))
                .getMessage();
        assertTrue(message.contains("wrong gradient in x[2]"), message);
    }

    @Test
    void anOperatorOfTheUsersOwnActsLikeItsTwin() {
        ProximalOperator nonnegative = new ProximalOperator() {
            @Override
            public double value(double[] point) {
                return 0;
            }

            @Override
            public double[] prox(double[] point, double step) {
                return Arrays.stream(point).map(p -> Math.max(0, p)).toArray();
            }
        };
        Shape shape = Shape.of(3, 2, 2, 1);
        Problem own = Fixtures.game(5, shape, 10).f(nonnegative).build();
        assertArrayEquals(
                point(solve(
                        Fixtures.game(5, shape, 10)
                                .f(Proximals.box(0, INFINITY))
                                .build(),
                        Method.INTERIOR)),
                point(solve(own, Method.AUTO)),
                1e-6);
        assertThrows(InvalidInputException.class, () -> solve(own, Method.INTERIOR));
    }

    @Test
    void theAcceleratedMethodNeedsFewPasses() {
        Problem problem = Fixtures.game(6, Shape.of(4, 3, 2, 2), 200)
                .start(new double[] {9, 9, 9}, new double[] {5, 5})
                .build();
        Solution solution = solve(problem, Settings.defaults().withTolerance(1e-10));
        assertEquals(Method.ACCELERATED, solution.method());
        assertTrue(solution.iterations() <= 8 && solution.residual() <= 1e-10, solution.toString());
    }

    /** -x^2 / 2 + x / 10 has its only stationary point inside the box at a maximum, which Newton would go to. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "IPPGDA", "ACCELERATED", "INTERIOR"})
    void aConcaveFirstStageEndsAtAMinimum(Method method) {
        Problem problem = Problem.builder(1, 0)
                .minObjective(column(-1), column(0.1))
                .f(Proximals.box(-1, 2))
                .start(new double[] {0.2}, new double[0])
                .build();
        Solution solution = solve(problem, method);
        assertEquals(Solution.Kind.STATIONARY_POINT, solution.kind());
        assertEquals(2, solution.value("x[1]"), 1e-8);
        Solution all = solve(problem, Settings.defaults().withMethod(method).withStarts(6));
        assertArrayEquals(
                new double[] {-1.8, -0.6},
                all.localSolutions().stream()
                        .mapToDouble(Solution.Local::objective)
                        .toArray(),
                1e-7);
        assertEquals(
                6,
                all.localSolutions().stream().mapToInt(Solution.Local::starts).sum());
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "IPPGDA", "ACCELERATED", "INTERIOR"})
    void anUnboundedProblemNamesItsVariable(Method method) {
        for (double curvature : new double[] {0, -1}) {
            Solution solution = solve(
                    Problem.builder(2, 0)
                            .minObjective(SimpleMatrix.diag(1, curvature), column(1, -1))
                            .build(),
                    method);
            assertEquals(Status.UNBOUNDED, solution.status(), solution.toString());
            assertTrue(solution.message().contains("x[2] rises"), solution.message());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "IPPGDA", "ACCELERATED", "INTERIOR"})
    void anEmptyFirstStageIsInfeasible(Method method) {
        Solution solution = solve(
                Fixtures.game(1, Shape.of(2, 1, 1, 1), 3)
                        .f(Proximals.sum(Proximals.box(1, 2), Proximals.simplex(1)))
                        .build(),
                method);
        assertEquals(Status.INFEASIBLE, solution.status());
        assertTrue(solution.message().contains("first-stage row 1"), solution.message());
    }

    @Test
    void fixedStepsThatDivergeAreReported() {
        Solution solution = solve(
                Fixtures.game(1, Shape.of(2, 1, 1, 1), 3).build(),
                Settings.defaults().withStepX(50).withStepY(50));
        assertEquals(Status.NUMERICAL_ERROR, solution.status());
    }

    @Test
    void aScenarioOutsideThePapersClassIsNamed() {
        Shape shape = Shape.of(2, 1, 2, 1);
        Problem problem = Fixtures.firstStage(1)
                .scenarios(
                        20,
                        shape,
                        i -> i == 12
                                ? Fixtures.scenario(i, shape, 3, 2)
                                        .minRows(new SimpleMatrix(2, 3), SimpleMatrix.ones(2, 2), column(1, 2))
                                : Fixtures.scenario(i, shape, 3, 2))
                .build();
        assertEquals(Method.INTERIOR, solve(problem, Method.AUTO).method());
        String message = assertThrows(InvalidInputException.class, () -> solve(problem, Method.IPPGDA))
                .getMessage();
        assertTrue(message.contains("full row rank") && message.contains("scenario 13"), message);
    }
}
