package dev.saddleback;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.internal.lanes.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class ProximalsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void stepsInOneVariableBeatEveryPointOfAGrid() {
        Random random = new Random(1);
        for (ProximalOperator term : List.of(
                Proximals.l1(0.7),
                Proximals.nonzero(0.5),
                Proximals.positive(0.5),
                Proximals.capped(0.8, 0.5),
                Proximals.sum(Proximals.l1(0.2), Proximals.nonzero(0.3, Fixtures.column(2), new double[] {-1})))) {
            ProximalOperator boxed = Proximals.sum(term, Proximals.box(-1, 2));
            double[] levels = IntStream.rangeClosed(-64, 128)
                    .mapToDouble(k -> boxed.value(new double[] {k / 64.0}))
                    .toArray();
            for (int trial = 0; trial < 100; trial++) {
                double[] point = {2 * random.nextGaussian()};
                double step = Math.exp(random.nextGaussian());
                double[] u = boxed.prox(point, step);
                assertTrue(u[0] >= -1 && u[0] <= 2);
                double best = cost(boxed, u, point, step);
                for (int k = -64; k <= 128; k++) {
                    assertTrue(best <= levels[k + 64] + Math.pow(k / 64.0 - point[0], 2) / (2 * step) + 1e-12);
                }
            }
        }
    }

    @Test
    void theSimplexAgreesWithSorting() {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            double[] point = random.doubles(1 + random.nextInt(8), -3, 3).toArray();
            double[] sorted = Arrays.stream(point).sorted().toArray();
            double level = -INFINITY;
            double sum = -2;
            for (int k = 1; k <= sorted.length; k++) {
                sum += sorted[sorted.length - k];
                level = Math.max(level, sum / k);
            }
            double shift = level;
            assertArrayEquals(
                    Arrays.stream(point).map(p -> Math.max(0, p - shift)).toArray(),
                    Proximals.simplex(2).prox(point, 1),
                    1e-12);
        }
    }

    /** Rows, one of them repeated, with l1 terms and a ball: no feasible point near the answer is better. */
    @Test
    void aSumOfSetsAndTermsIsMinimised() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            SimpleMatrix some = Fixtures.gaussian(random, 4, 3);
            SimpleMatrix a = some.concatRows(some.getRow(0).scale(2));
            double[] upper = {0.3, 0.5, 0.2, 1, 0.6};
            ProximalOperator sum = Proximals.sum(
                    Proximals.polyhedron(new double[] {-INFINITY, -1, -0.2, -INFINITY, -INFINITY}, a, upper),
                    Proximals.box(-0.6, 1),
                    Proximals.l1(0.3),
                    Proximals.l1(0.5, Fixtures.gaussian(random, 1, 3), new double[] {0.1}),
                    Proximals.ball(new double[3], 0.8));
            Predicate<double[]> feasible = u -> {
                SimpleMatrix rows = a.mult(Fixtures.column(u));
                return IntStream.range(0, 5).allMatch(r -> rows.get(r) <= upper[r] + 1e-11)
                        && rows.get(1) >= -1 - 1e-11
                        && rows.get(2) >= -0.2 - 1e-11
                        && Arrays.stream(u).allMatch(entry -> entry >= -0.6 && entry <= 1)
                        && Vectors.norm(u) <= 0.8 + 1e-11;
            };
            double[] point = random.doubles(3, -3, 3).toArray();
            double[] u = sum.prox(point, 0.7);
            assertTrue(feasible.test(u));
            double best = cost(sum, u, point, 0.7);
            for (int trial = 0; trial < 400; trial++) {
                double[] other = Vectors.plus(
                        u,
                        Math.pow(10, -1 - trial % 4),
                        random.doubles(3, -1, 1).toArray());
                assertTrue(!feasible.test(other) || cost(sum, other, point, 0.7) >= best - 1e-10);
            }
        }
    }

    @Test
    void badArgumentsAreRefused() {
        assertThrows(InvalidInputException.class, () -> Proximals.l1(-1));
        assertThrows(
                InvalidInputException.class,
                () -> Problem.builder(2, 0)
                        .f(Proximals.box(new double[3], new double[3]))
                        .build());
        assertThrows(
                InvalidInputException.class,
                () -> Problem.builder(2, 0).f(Proximals.box(1, 0)).build());
    }

    private static double cost(ProximalOperator operator, double[] u, double[] point, double step) {
        return operator.value(u) + Math.pow(Vectors.norm(Vectors.plus(u, -1, point)), 2) / (2 * step);
    }
}
