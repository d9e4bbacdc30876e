package dev.saddleback.internal.methods.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Constants;
import dev.saddleback.Fixtures;
import dev.saddleback.LocalSession;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Proximals;
import dev.saddleback.Scenario;
import dev.saddleback.Settings;
import dev.saddleback.Shape;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.SolveRecourse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class LemmaStepsTest {
    private static final double[] DEMANDS = {-1, 0.5, 2, 3.5};

    /**
     * min over |x| <= 4, max over y of |x| / 10 - x^2 / 10 + x y - y^2 + E[max(0, demand - x)^2 / 2]. The best reply is
     * y = x / 2, so the merit of inequality 5.2 has a closed form.
     */
    @Test
    void theMeritOfInequality52FallsAtEveryStep() {
        SimpleMatrix one = Fixtures.column(1);
        TwoStage problem = TwoStage.of(Problem.builder(1, 1)
                .minObjective(one.scale(-0.2), one.scale(0))
                .maxObjective(one.scale(2), one.scale(0))
                .coupling(one)
                .f(Proximals.sum(Proximals.box(-4, 4), Proximals.l1(0.1)))
                .start(new double[] {-3.5}, new double[] {3})
                .scenarios(
                        DEMANDS.length,
                        Shape.of(1, 0, 1, 0),
                        i -> new Scenario()
                                .minObjective(one, one.scale(0))
                                .minRows(one.negative(), one.negative(), one.scale(-DEMANDS[i])))
                .build());
        Constants constants = new Constants(1, 1, 1, 2, 2, 1);
        List<double[]> points = new ArrayList<>();
        Solution solution = Programs.solve(
                        problem, Settings.defaults().withConstants(constants).withTolerance(1e-5))
                .run(new LocalSession() {
                    @Override
                    public <A extends Answer<A>> A ask(Question<A> question) {
                        // The pass that confirms the last point is no step.
                        if (question instanceof SolveRecourse solve && (points.isEmpty() || solve.tolerance() > 0)) {
                            points.add(solve.x1());
                        }
                        return super.ask(question);
                    }
                });
        assertEquals(Status.SOLVED, solution.status());
        assertEquals(Method.IPPGDA, solution.method());
        assertTrue(points.size() > 100);

        LemmaSteps steps = new LemmaSteps(constants);
        assertEquals(0.5, steps.y());
        // kappa = 1 and beta = 1/6 give s = 8 and eta = 7/8.
        assertEquals(1 / (1 + 1.5 + 1 + 7.0), steps.x(), 1e-15);
        double shrinkage = 2 / (7.0 / 6 * 1.5) * (4 * 8 * 7 / 16.0 + 2);
        double deltaSquared = 1e-4 * shrinkage * shrinkage;
        double y = 3;
        for (int k = 0; k + 1 < points.size(); k++) {
            double[] now = {points.get(k)[0], y};
            // The ascent step of 1 / Lyy lands on the best reply to the last x.
            y = now[0] / 2;
            double[] next = {points.get(k + 1)[0], y};
            double nu = 8 * Math.pow(now[1] - now[0] / 2, 2) + deltaSquared;
            deltaSquared /= shrinkage;
            double nextNu = 8 * Math.pow(next[1] - next[0] / 2, 2) + deltaSquared;
            double fall = merit(now[0]) + nu / 2 - merit(next[0]) - nextNu / 2;
            assertTrue(fall >= 0.01 * (Math.pow(next[0] - now[0], 2) + nu) - 1e-14, "step " + k);
        }
    }

    private static double merit(double x) {
        return Math.abs(x) / 10
                - x * x / 10
                + x * x / 4
                + Arrays.stream(DEMANDS)
                        .map(d -> Math.pow(Math.max(0, d - x), 2) / 2)
                        .average()
                        .orElseThrow();
    }
}
