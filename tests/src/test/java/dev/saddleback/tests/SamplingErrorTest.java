package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Evaluation;
import dev.saddleback.GapBound;
import dev.saddleback.Method;
import dev.saddleback.Outcomes;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sampling error, on a game whose true answer has a closed form. */
class SamplingErrorTest {
    /**
     * The true objective is x / 8 + x y - 4 y^2 + (1 - x)^3 / 6. The best reply is y = x / 8, so the solution has
     * 1 / 8 + x / 8 = (1 - x)^2 / 2.
     */
    private static final Model GAME = Models.parse("""
            random demand ~ uniform(0, 1);
            stage 1;
            min var x >= 0, <= 1;
            max var y;
            objective: x / 8 + x * y - 4 * y^2;
            stage 2;
            min var rush;
            s.t. serve: x + rush >= demand;
            objective: rush^2 / 2;
            """, "game");

    private static final double SOLUTION = (9 - Math.sqrt(33)) / 8;

    private static final Model NEWSVENDOR = Models.parse("""
            param must = 0;
            random demand ~ uniform(0, 10);
            stage 1;
            min var order >= 0;
            objective: order;
            stage 2;
            min var sold >= must * demand, <= demand;
            s.t. stock: sold <= order;
            objective: -3 * sold;
            """, "newsvendor");

    private static double truth(double x, double y) {
        return x / 8 + x * y - 4 * y * y + Math.pow(1 - x, 3) / 6;
    }

    @ParameterizedTest
    @EnumSource(Sampling.class)
    void intervalsCoverTheTruthAboutAsOftenAsTheyClaim(Sampling sampling) {
        int covered = 0;
        for (int seed = 0; seed < 400; seed++) {
            Evaluation value = Plain.evaluate(GAME.sample(512, seed, sampling), Map.of("x", 0.3, "y", 0.1));
            covered += value.low() <= truth(0.3, 0.1) && truth(0.3, 0.1) <= value.high() ? 1 : 0;
        }
        // Three standard deviations of the count.
        assertEquals(380, covered, 13);
    }

    @Test
    void theSolutionsErrorFallsWithTheRootOfTheSample() {
        double[] errors = new double[2];
        for (int seed = 0; seed < 100; seed++) {
            for (int k = 0; k < 2; k++) {
                errors[k] += Math.pow(
                        Plain.solve(GAME.sample(k == 0 ? 100 : 6400, seed)).value("x") - SOLUTION, 2);
            }
        }
        assertEquals(8, Math.sqrt(errors[0] / errors[1]), 2);
    }

    @Test
    void aLargeSampleStartsFromASubsampleAndEndsAtItsOwnSolution() {
        Problem problem = GAME.sample(100_000, 1);
        Solution solution = Plain.solve(problem);
        assertEquals(
                Plain.solve(problem, Settings.defaults().withMethod(Method.IPPGDA))
                        .value("x"),
                solution.value("x"),
                1e-8);
        assertEquals(SOLUTION, solution.value("x"), 3e-3);
    }

    @Test
    void evaluationNeverSeesTheScenariosOfTheSolve() {
        Problem problem = GAME.sample(50, 1);
        Solution solution = Plain.solve(problem);
        assertNotEquals(
                solution.objective(),
                Plain.evaluate(problem, solution.variables()).objective(),
                1e-6);
    }

    @Test
    void theGapBoundCoversTheTrueGap() {
        double reply = 1 - Math.sqrt(2 * (0.125 + 0.1));
        double gap = truth(0.2, 0.2 / 8) - truth(reply, 0.1);
        int covered = 0;
        double estimate = 0;
        for (int seed = 0; seed < 60; seed++) {
            GapBound bound = Plain.gap(GAME.sample(200, seed), Map.of("x", 0.2, "y", 0.1), 8);
            covered += bound.bound() >= gap ? 1 : 0;
            estimate += bound.estimate() / 60;
        }
        assertTrue(covered >= 54, covered + " of 60");
        assertEquals(gap, estimate, 0.02 * gap);
    }

    /** At an order of 6 the outcome is 6 - 3 min(6, demand). */
    @Test
    void outcomesOfALinearRecourseMatchTheirLaw() {
        Evaluation value = Plain.evaluate(NEWSVENDOR.sample(8192, 1, Sampling.SOBOL), Map.of("order", 6.0));
        Outcomes outcomes = value.outcomes().orElseThrow();
        assertEquals(6 - 3 * (6 - 1.8), value.objective(), 1e-3);
        assertEquals(-12, outcomes.quantile(0.2), 1e-3);
        assertEquals(3, outcomes.quantile(0.9), 0.05);
        assertEquals(0.4, outcomes.binding().get("stock"), 0.01);
        assertEquals(6, outcomes.worst().values().iterator().next(), 0.05);
    }

    @Test
    void scenariosWithoutRecourseAreCountedAndNamed() {
        Evaluation value =
                Plain.evaluate(NEWSVENDOR.withParameter("must", 1).sample(1600, 1, Sampling.LHS), Map.of("order", 9.0));
        assertEquals(Status.INFEASIBLE, value.status());
        assertEquals(160, value.infeasible());
        assertEquals(10, value.infeasibleScenarios().size());
        assertEquals(9 - 3 * 4.5, value.objective(), 0.02);
    }
}
