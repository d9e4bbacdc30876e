package dev.saddleback.internal.methods.interior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Fixtures;
import dev.saddleback.Problem;
import dev.saddleback.Proximals;
import dev.saddleback.Recourse;
import dev.saddleback.Scenario;
import dev.saddleback.Settings;
import dev.saddleback.Shape;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/**
 * Random degenerate minimax problems with whole-number data: equalities, repeated rows, no curvature. The answer is
 * checked on the extensive form: it must be feasible, and multipliers of the right signs must exist on its active rows.
 */
class KktPropertyTest {
    private static final int SIZE = 3;
    private static final int ROWS = 4 + 2 * SIZE;
    private static final int SCENARIOS = 4;
    private static final double[] WEIGHTS = {0.5, 0.2, 0.29, 0.01};

    @Test
    void everyAnswerIsASaddlePoint() {
        for (int seed = 0; seed < 60; seed++) {
            Scenario[] scenarios = new Scenario[SCENARIOS];
            Random random = new Random(seed);
            Arrays.setAll(scenarios, i -> scenario(random));
            SimpleMatrix d = whole(random, 2, 1);
            SimpleMatrix t = whole(random, 2, 1);
            SimpleMatrix o = whole(random, 2, 2);
            Problem problem = Problem.builder(2, 2)
                    .minObjective(new SimpleMatrix(2, 2), d)
                    .maxObjective(new SimpleMatrix(2, 2), t)
                    .coupling(o)
                    .f(Proximals.box(-1, 1))
                    .g(Proximals.box(-1, 1))
                    .scenarios(WEIGHTS, Shape.of(SIZE, SIZE, ROWS, ROWS).withEqualities(1, seed % 2), i -> scenarios[i])
                    .build();
            List<Recourse> recourse = new ArrayList<>();
            Solution solution = Fixtures.solve(problem, Settings.defaults().withRecourse(recourse::add));
            assertEquals(Status.SOLVED, solution.status(), "seed " + seed);
            SimpleMatrix first = Fixtures.column(Fixtures.point(solution));
            double objective = d.dot(first.rows(0, 2))
                    - t.dot(first.rows(2, 4))
                    + first.rows(0, 2).dot(o.mult(first.rows(2, 4)));
            objective += checkPlayer(true, first.rows(0, 2), d.plus(o.mult(first.rows(2, 4))), scenarios, recourse, 1);
            checkPlayer(
                    false,
                    first.rows(2, 4),
                    t.minus(o.transpose().mult(first.rows(0, 2))),
                    scenarios,
                    recourse,
                    seed % 2);
            assertEquals(objective, solution.objective(), 1e-7);
        }
    }

    /** Checks one player's KKT conditions, and returns the expected second-stage objective. */
    private static double checkPlayer(
            boolean min,
            SimpleMatrix first,
            SimpleMatrix firstGradient,
            Scenario[] scenarios,
            List<Recourse> recourse,
            int equalities) {
        int size = 2 + SCENARIOS * SIZE;
        SimpleMatrix gradient = new SimpleMatrix(size, 1).combine(0, 0, firstGradient);
        List<SimpleMatrix> normals = new ArrayList<>();
        for (int j = 0; j < 2; j++) {
            assertTrue(Math.abs(first.get(j)) <= 1);
            if (Math.abs(first.get(j)) > 1 - 1e-3) {
                normals.add(new SimpleMatrix(size, 1).combine(j, 0, first.rows(j, j + 1)));
            }
        }
        double expected = 0;
        for (int i = 0; i < SCENARIOS; i++) {
            Scenario scenario = scenarios[i];
            Function<String, SimpleMatrix> m = symbol -> scenario.matrix(symbol).orElseThrow();
            SimpleMatrix x = Fixtures.column(recourse.get(i).decisions()).rows(0, SIZE);
            SimpleMatrix y = Fixtures.column(recourse.get(i).decisions()).rows(SIZE, 2 * SIZE);
            expected += WEIGHTS[i]
                    * (x.dot(m.apply("Q").mult(x)) / 2
                            + m.apply("d").dot(x)
                            + x.dot(m.apply("O").mult(y))
                            - m.apply("t").dot(y));
            SimpleMatrix own = min
                    ? m.apply("Q").mult(x).plus(m.apply("d")).plus(m.apply("O").mult(y))
                    : m.apply("t").minus(m.apply("O").transpose().mult(x));
            gradient = gradient.combine(2 + i * SIZE, 0, own.scale(WEIGHTS[i]));
            SimpleMatrix linking = m.apply(min ? "T" : "A");
            SimpleMatrix body = m.apply(min ? "W" : "B");
            SimpleMatrix slack =
                    m.apply(min ? "h" : "c").minus(linking.mult(first)).minus(body.mult(min ? x : y));
            for (int r = 0; r < ROWS; r++) {
                assertTrue(slack.get(r) >= -1e-7 && (r >= equalities || slack.get(r) <= 1e-7));
                SimpleMatrix normal = new SimpleMatrix(size, 1)
                        .combine(0, 0, linking.getRow(r).transpose())
                        .combine(2 + i * SIZE, 0, body.getRow(r).transpose());
                if (slack.get(r) < 1e-3) {
                    normals.add(normal);
                }
                if (r < equalities) {
                    normals.add(normal.negative());
                }
            }
        }
        assertEquals(0, distanceFromCone(gradient.negative(), normals), 1e-5);
        return expected;
    }

    /** Least squares with multipliers of 0 or more, by coordinate descent. */
    private static double distanceFromCone(SimpleMatrix target, List<SimpleMatrix> normals) {
        double[] residual = target.getDDRM().getData();
        double[] multipliers = new double[normals.size()];
        for (int sweep = 0; sweep < 200_000 && Vectors.norm(residual) > 1e-6; sweep++) {
            for (int k = 0; k < multipliers.length; k++) {
                double[] normal = normals.get(k).getDDRM().getData();
                double change = Math.max(
                        -multipliers[k], Vectors.dot(normal, residual) / Math.max(1e-300, Vectors.dot(normal, normal)));
                multipliers[k] += change;
                Lanes.addScaled(residual, normal, -change, residual.length);
            }
        }
        return Vectors.norm(residual);
    }

    /** Zero is feasible, and lies on the first three rows. */
    private static Scenario scenario(Random random) {
        SimpleMatrix root = whole(random, SIZE, 1).scale(random.nextInt(2));
        Scenario scenario = new Scenario()
                .minObjective(root.mult(root.transpose()), whole(random, SIZE, 1))
                .maxObjective(new SimpleMatrix(SIZE, SIZE), whole(random, SIZE, 1))
                .coupling(whole(random, SIZE, SIZE));
        for (int player = 0; player < 2; player++) {
            SimpleMatrix some = whole(random, 3, 2 + SIZE);
            SimpleMatrix box = new SimpleMatrix(SIZE, 2).concatColumns(SimpleMatrix.identity(SIZE));
            SimpleMatrix all = some.getRow(0).scale(2).concatRows(some, box, box.negative());
            SimpleMatrix limits = new SimpleMatrix(3, 1).concatRows(SimpleMatrix.ones(ROWS - 3, 1));
            scenario = player == 0
                    ? scenario.minRows(all.cols(0, 2), all.cols(2, 2 + SIZE), limits)
                    : scenario.maxRows(all.cols(0, 2), all.cols(2, 2 + SIZE), limits);
        }
        return scenario;
    }

    private static SimpleMatrix whole(Random random, int rows, int columns) {
        return new SimpleMatrix(
                rows,
                columns,
                true,
                random.ints((long) rows * columns, -2, 3).asDoubleStream().toArray());
    }
}
