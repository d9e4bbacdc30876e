package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Diagnosis;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Models;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Models with answers by hand, each at an edge of what the interior method takes. */
class LinearModelsTest {
    private static Problem model(String text) {
        return Models.parse(text, "model").problem(1, Sampling.MC);
    }

    private static void assertSolves(double objective, String text) {
        Solution solution = Plain.solve(model(text));
        assertEquals(Status.SOLVED, solution.status(), solution.message());
        assertEquals(objective, solution.objective(), 1e-7 * Math.abs(objective) + 1e-30);
    }

    private static void assertEnds(Status status, String text, String... mentions) {
        Solution solution = Plain.solve(model(text));
        assertEquals(status, solution.status(), solution.toString());
        for (String mention : mentions) {
            assertTrue(solution.message().contains(mention), solution.message());
        }
    }

    private static String newsvendor(double money, double units, String limit) {
        return """
                random demand ~ discrete([10, 20, 30, 1000], [0.25, 0.5, 0.25, 0]);
                stage 1; min var order >= 0, <= %s; objective: %s * order;
                stage 2; min var sold <= demand * %s; s.t. stock: sold <= order; objective: -3 * %s * sold;
                """.formatted(limit, money, units, money);
    }

    @Test
    void unitsAndFarBoundsChangeNothing() {
        for (double money : new double[] {1e-9, 1, 1e9}) {
            for (double units : new double[] {1e-7, 1, 1e7}) {
                for (String limit : List.of("1e10", "1e15", "1e30")) {
                    assertSolves(-32.5 * money * units, newsvendor(money, units, limit));
                }
            }
        }
    }

    @Test
    void aScenarioOfProbabilityZeroDoesNoHarm() {
        assertSolves(2, """
                random need ~ discrete([2, 50], [1, 0]);
                stage 1; min var x >= 0, <= 10; objective: x;
                stage 2; min var u; s.t. a: u <= x; s.t. b: u >= need;
                """);
    }

    @Test
    void anUnlikelyScenarioStillHasToBeFeasible() {
        assertSolves(9, """
                random need ~ discrete([2, 9], [0.999999999, 0.000000001]);
                stage 1; min var x >= 0, <= 10; objective: x;
                stage 2; s.t. enough: x >= need;
                """);
    }

    @Test
    void boundsMayMeetInSomeScenarios() {
        assertSolves(2 * 1.5, """
                random band ~ discrete([0, 1e-9, 1], [0.25, 0.25, 0.5]);
                stage 1; min var x >= 2, <= 2;
                stage 2; min var u; max var price >= 1 - band, <= 1 + band; s.t. u_is_x: u = x; s.t. again: 2 * u = 2 * x;
                objective: price * u;
                """);
    }

    @Test
    void theSquareOfALongSumStaysFactored() {
        assertSolves(-0.25 - 1.5, """
                random e ~ discrete([1, 2], [0.5, 0.5]);
                stage 1; min var x >= 0; objective: x;
                stage 2; min var u{1..3000} >= 0; objective: (sum{i in 1..3000} u[i] - e)^2 - sum{i in 1..3000} u[i];
                """);
    }

    /** With z at 1 and x between 10 and 20, the slope in x is 1 + 0.1 x + 0.01 - 3 * 0.75. */
    @Test
    void aNonconvexFirstStageReachesAStationaryPoint() {
        Solution solution = Plain.solve(model("""
                random demand ~ discrete([10, 20, 30], [0.25, 0.5, 0.25]);
                stage 1; min var x >= 0, <= 40, := 11; min var z >= -1, <= 1, := 0.5; objective: x + 0.05 * x^2 - z^2 + 0.01 * x * z;
                stage 2; min var sold <= demand; s.t. stock: sold <= x; objective: -3 * sold;
                """));
        assertEquals(Solution.Kind.STATIONARY_POINT, solution.kind());
        assertEquals(1, solution.value("z"), 1e-6);
        assertEquals(12.4, solution.value("x"), 1e-4);
    }

    @Test
    void scenariosInConflictWithEachOtherAreNamed() {
        assertEnds(Status.INFEASIBLE, """
                random level ~ discrete([5, 1, 9], [0.98, 0.01, 0.01]);
                stage 1; min var x;
                stage 2; min var u >= -1, <= 1; s.t. track: x + u = level;
                """, "scenario 2", "scenario 3", "track");
    }

    @Test
    void theMaxPlayersConflictIsNamedToo() {
        assertEnds(Status.INFEASIBLE, """
                random cap ~ discrete([5, 1], [0.5, 0.5]);
                stage 1; min var x >= 0; objective: x;
                stage 2; max var v >= 2; s.t. roof: v <= cap; objective: v;
                """, "scenario 2", "roof", "lower bound of v");
    }

    @Test
    void anUnboundedRecourseNamesItsVariableAndScenario() {
        assertEnds(Status.UNBOUNDED, """
                random cost ~ discrete([1, -0.01], [0.9, 0.1]);
                stage 1; min var x >= 0, <= 1; objective: x;
                stage 2; min var dump >= 0; s.t. least: dump >= x; objective: cost * dump;
                """, "dump in scenario 2 rises");
    }

    @Test
    void checkSaysWhyTheInteriorMethodRunsAndWhatIsUnused() {
        Problem problem = model(newsvendor(1, 1, "100") + "min var idle >= 0;");
        Diagnosis diagnosis = Plain.check(problem);
        assertEquals(Method.INTERIOR, diagnosis.method());
        assertTrue(
                diagnosis.reason().contains("strongly convex-concave")
                        && diagnosis.warnings().get(0).contains("idle"),
                diagnosis.toString());
        assertThrows(
                InvalidInputException.class,
                () -> Plain.solve(problem, Settings.defaults().withMethod(Method.IPPGDA)));
    }
}
