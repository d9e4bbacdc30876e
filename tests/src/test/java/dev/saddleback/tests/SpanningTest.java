package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Evaluation;
import dev.saddleback.LocalSession;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Models;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Constraints across the scenarios, on a demand of 10, 20 or 30 at 0.5, 0.3 and 0.2. */
class SpanningTest {
    private static final String STOCK = """
            random demand ~ discrete([10, 20, 30], [0.5, 0.3, 0.2]);
            min var stock >= 0, <= 28; objective: stock;
            stage 2;
            min var short >= 0; min var rush >= 0;
            s.t. cover: stock + short + rush >= demand;
            objective: 4 * rush;
            """;

    static Problem with(String statements) {
        return Models.parse(STOCK + statements, "m").enumerate();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s.t. c: mean(short) <= 0.05 * mean(demand);                  | 24.6  | -4 | 0.85
            s.t. c: -mean(short) >= -0.85;                               | 24.6  | 4  | -0.85
            s.t. c: mean(short) = 0.85;                                  | 24.6  | -4 | 0.85
            s.t. c: 0.5 <= mean(short) <= 0.85;                          | 24.6  | -4 | 0.85
            s.t. c: mean(short) + stock / 100 <= 1.05;                   | 24.6  | -4 | 1.05
            s.t. c: mean(max(demand - stock, 0)) <= 1;                   | 25    | -5 | 1
            s.t. c: cvar(0.9, short) <= 4;                               | 24    | -1 | 4
            s.t. c: cvar(0.6, demand - stock) <= 4;                      | 21    | -1 | 4
            s.t. c: mean(short) <= 1; risk: worst;                       | 25    | -5 | 1
            s.t. c: mean(short) <= 0; risk: 0.5 * mean + 0.5 * cvar(0.5); s.t. d: short <= 0; s.t. e: mean(stock) <= 99; | 30.4 | NaN | 0
            """)
    void hasItsClosedFormAndItsDualAndEvaluatesToTheSame(
            String statements, double objective, double dual, double left) {
        Problem problem = with(statements);
        Solution solution = Plain.solve(problem);
        assertEquals(objective, solution.objective(), 1e-5, solution.message());
        assertEquals(left, solution.exposure().orElseThrow().leftSides().get("c"), 1e-5);
        if (!Double.isNaN(dual)) {
            assertEquals(dual, solution.dual("c"), 1e-4);
        }
        Evaluation again = evaluate(problem, solution.variables(), solution.duals());
        assertEquals(objective, again.objective(), 1e-4, again.message());
        assertEquals(left, again.exposure().orElseThrow().leftSides().get("c"), 1e-4);
    }

    @Test
    void theRecourseTableMeetsTheConstraintAndHasNoPriceInItsValues() {
        double[] sums = new double[2];
        Plain.solve(with("s.t. c: mean(short) <= 0.85;"), Settings.defaults().withRecourse(one -> {
            sums[0] += one.probability() * one.decisions()[0];
            sums[1] += one.probability() * one.value();
        }));
        assertArrayEquals(new double[] {0.85, 4.6}, sums, 1e-5);
    }

    /** The constraint holds the stock at 25 or more, which a plain bound does too. */
    @ParameterizedTest
    @ValueSource(strings = {"entropic(0.005)", "kl(0.002)", "0.5 * chi2(0.01) + 0.5 * cvar(0.05)"})
    void standsBesideASmoothRisk(String risk) {
        String rest = "s.t. none: short <= 0; risk: " + risk + ";";
        Problem problem = with("s.t. c: mean(rush) <= 1;" + rest);
        Solution solution = Plain.solve(problem);
        Solution twin = Plain.solve(with("s.t. c: stock >= 25;" + rest), Problems.by(Method.CUTS));
        assertEquals(25, solution.value("stock"), 1e-5, solution.message());
        assertEquals(twin.objective(), solution.objective(), 1e-5);
        assertEquals(
                twin.objective(),
                evaluate(problem, solution.variables(), solution.duals()).objective(),
                1e-5);
    }

    @Test
    void aMaxPlayersConstraintHasTheOtherSign() {
        Solution solution = Plain.solve(Models.parse("""
                random gain ~ discrete([-2, 3], [0.25, 0.75]);
                max var x >= 0; stage 2; objective: gain * x;
                s.t. tail: cvar(0.75, -gain * x) <= 8;
                """, "m").enumerate());
        assertEquals(7, solution.objective(), 1e-6);
        assertEquals(0.875, solution.dual("tail"), 1e-6);
    }

    @Test
    void oneThatCannotHoldIsNamed() {
        Solution solution = Plain.solve(with("s.t. slack: mean(short) <= 50; s.t. c: mean(short + rush) <= 0.1;"));
        assertEquals(Status.INFEASIBLE, solution.status());
        assertTrue(solution.message().contains("c cannot hold. The nearest miss is 0.3"), solution.message());
    }

    @Test
    void withoutDualsAnEvaluationHoldsTheConstraintOrTellsHowFarItIsMissed() {
        Map<String, Double> plan = Map.of("stock", 20.0);
        assertEquals(
                24, evaluate(with("s.t. c: mean(short) <= 1;"), plan, Map.of()).objective(), 1e-5);
        Evaluation missed = evaluate(with("s.t. c: mean(short + rush) <= 1;"), plan, Map.of());
        assertEquals(Status.INFEASIBLE, missed.status());
        assertEquals(2, missed.exposure().orElseThrow().leftSides().get("c"), 1e-2);
    }

    private static Evaluation evaluate(Problem problem, Map<String, Double> decisions, Map<String, Double> duals) {
        return Programs.evaluate(
                        TwoStage.of(problem), decisions, Settings.defaults().withDuals(duals))
                .run(new LocalSession());
    }
}
