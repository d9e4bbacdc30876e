package dev.saddleback.internal.recourse.newton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Fixtures;
import dev.saddleback.LocalSession;
import dev.saddleback.Problem;
import dev.saddleback.Scenario;
import dev.saddleback.Shape;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.BuildNewton;
import dev.saddleback.internal.questions.Multipliers;
import dev.saddleback.internal.questions.SolveRecourse;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultipliersTest {
    private static final Shape SHAPE = Shape.of(4, 3, 3, 2);
    private static final int SCENARIOS = 30;

    private static Workers built(Problem problem) {
        Workers workers = new Workers(new LocalSession(), TwoStage.of(problem), false);
        assertTrue(workers.ask(new BuildNewton(true)).flaw().isEmpty());
        return workers;
    }

    private static Multipliers pass(Workers workers, double[] point, double tolerance) {
        return workers.ask(
                new SolveRecourse(Arrays.copyOf(point, 3), Arrays.copyOfRange(point, 3, 5), tolerance, true, 1));
    }

    @Test
    void theValueIsThatOfTryingEveryActiveSet() {
        Workers workers = built(Fixtures.game(1, SHAPE, SCENARIOS).build());
        Random random = new Random(1);
        for (int trial = 0; trial < 5; trial++) {
            double[] point = random.doubles(5, -3, 3).toArray();
            double expected = IntStream.range(0, SCENARIOS)
                    .mapToDouble(i -> enumerate(Fixtures.scenario(1000 + i, SHAPE, 3, 2), point))
                    .average()
                    .orElseThrow();
            assertEquals(expected, pass(workers, point, 0).value(), 1e-10);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void derivativesAgreeWithDifferences(boolean smooth) {
        Workers workers = built(Fixtures.firstStage(2)
                .scenarios(SCENARIOS, smooth ? SHAPE.withSmoothTerm() : SHAPE, i -> {
                    Scenario scenario = Fixtures.scenario(i, SHAPE, 3, 2);
                    return smooth ? scenario.smooth(Fixtures.exponential(0.5, 1, -0.5, 0, 0.3, 0, 0, 0)) : scenario;
                })
                .build());
        double[] point = {0.4, -1.1, 0.7, 0.2, -0.6};
        Multipliers centre = pass(workers, point, 0);
        for (int j = 0; j < point.length; j++) {
            double[] step = Vectors.with(new double[5], new int[] {j}, new double[] {1e-6});
            Multipliers up = pass(workers, Vectors.plus(point, 1, step), 0);
            Multipliers down = pass(workers, Vectors.plus(point, -1, step), 0);
            assertEquals((up.value() - down.value()) / 2e-6, centre.gradient()[j], 1e-6);
            assertArrayEquals(
                    Vectors.times(1 / 2e-6, Vectors.plus(up.gradient(), -1, down.gradient())),
                    centre.hessianMatrix()[j],
                    1e-5);
        }
    }

    @Test
    void aLooseToleranceLeavesTheWarmStartAsItIs() {
        Workers workers = built(Fixtures.game(3, SHAPE, SCENARIOS).build());
        Multipliers exact = pass(workers, new double[] {1, 1, 1, 1, 1}, 0);
        double[] near = {1.001, 1, 1, 1, 1};
        Multipliers loose = pass(workers, near, 0.1);
        assertArrayEquals(exact.gradient(), loose.gradient());
        assertTrue(loose.residual() > 1e-4 && loose.residual() <= 0.1);
        assertTrue(pass(workers, near, 1e-9).residual() <= 1e-9);
    }

    /** Monotone problems that are mostly skew, on which plain active-set steps circle. */
    @Test
    void hardComplementarityProblemsAreSolved() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            SimpleMatrix skew = Fixtures.gaussian(random, 8, 8);
            SimpleMatrix matrix = skew.minus(skew.transpose()).plus(0.01, Fixtures.definite(random, 8));
            SimpleMatrix offset = Fixtures.gaussian(random, 8, 1);
            double[] point = new double[8];
            new SemismoothNewton(0, 8)
                    .solve(
                            (at, values, jacobian) -> {
                                System.arraycopy(
                                        matrix.mult(Fixtures.column(at))
                                                .plus(offset)
                                                .getDDRM()
                                                .getData(),
                                        0,
                                        values,
                                        0,
                                        8);
                                if (jacobian != null) {
                                    jacobian.setTo(matrix.getDDRM());
                                }
                            },
                            point,
                            0);
            SimpleMatrix slack = matrix.mult(Fixtures.column(point)).plus(offset);
            for (int i = 0; i < 8; i++) {
                assertEquals(0, Math.min(point[i], slack.get(i)), 1e-9, "seed " + seed);
            }
        }
    }

    /** psi2, from the one active set whose KKT system has a feasible solution. */
    private static double enumerate(Scenario scenario, double[] first) {
        Function<String, SimpleMatrix> m = symbol -> scenario.matrix(symbol).orElseThrow();
        SimpleMatrix k = m.apply("Q")
                .concatColumns(m.apply("O"))
                .concatRows(m.apply("O").transpose().concatColumns(m.apply("S").negative()));
        SimpleMatrix g = m.apply("d").concatRows(m.apply("t").negative());
        SimpleMatrix rows = new SimpleMatrix(5, 7).combine(0, 0, m.apply("W")).combine(3, 4, m.apply("B"));
        SimpleMatrix w = Fixtures.column(first);
        SimpleMatrix limits = m.apply("h")
                .minus(m.apply("T").mult(w.rows(0, 3)))
                .concatRows(m.apply("c").minus(m.apply("A").mult(w.rows(3, 5))));
        for (int set = 0; set < 32; set++) {
            SimpleMatrix system = SimpleMatrix.identity(12).combine(0, 0, k);
            SimpleMatrix right = new SimpleMatrix(12, 1).combine(0, 0, g.negative());
            for (int r = 0; r < 5; r++) {
                if ((set >> r & 1) == 1) {
                    system = system.combine(7 + r, 0, rows.getRow(r))
                            .combine(0, 7 + r, rows.getRow(r).transpose().scale(r < 3 ? 1 : -1));
                    system.set(7 + r, 7 + r, 0);
                    right.set(7 + r, limits.get(r));
                }
            }
            SimpleMatrix solution = system.solve(right);
            SimpleMatrix z = solution.rows(0, 7);
            if (solution.rows(7, 12).elementMin() >= -1e-12
                    && limits.minus(rows.mult(z)).elementMin() >= -1e-12) {
                return z.dot(k.mult(z)) / 2 + g.dot(z);
            }
        }
        throw new AssertionError("no active set fits");
    }
}
