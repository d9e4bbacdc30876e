package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Models;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Models with answers by hand, whose terms differ in size by ten orders or more. */
class ExtremeScalesTest {
    /** u = x at the optimum, so the objective is x^2 - 3.1 x, but for 1e-14. */
    private static final String ALMOST_LINEAR = """
            stage 1; min var x >= 0, <= 10; objective: x^2;
            stage 2; min var u; s.t. stock: u <= x; objective: 1e-14 * u^2 - 3.1 * u;
            """;

    private static Problem model(String text) {
        return Models.parse(text, "model").problem(1, Sampling.MC);
    }

    private static Solution solved(String text) {
        Solution solution = Plain.solve(model(text));
        assertEquals(Status.SOLVED, solution.status(), solution.message());
        return solution;
    }

    @Test
    void tinyCurvatureLosesNoDigits() {
        assertEquals(-1.55 * 1.55, solved(ALMOST_LINEAR).objective(), 1e-7);
        assertEquals(
                4 - 6.2, Plain.evaluate(model(ALMOST_LINEAR), Map.of("x", 2.0)).objective(), 1e-7);
    }

    @Test
    void aMethodThatLosesThoseDigitsSaysSo() {
        Solution solution =
                Plain.solve(model(ALMOST_LINEAR), Settings.defaults().withMethod(Method.ACCELERATED));
        assertEquals(Status.NUMERICAL_ERROR, solution.status());
        assertTrue(solution.message().contains("Method.INTERIOR"), solution.message());
    }

    @Test
    void largeTermsThatCancelHideNoSlope() {
        Solution solution = solved("""
                stage 1; min var x := 1; min var y := 1; objective: 1e10 * (x - y)^2 + (x + y - 4)^2;
                """);
        assertEquals(2, solution.value("x"), 1e-3);
    }

    @Test
    void aSteepConcaveVariableDoesNotFreezeAFlatOne() {
        Solution solution = solved("""
                stage 1; min var x >= -1, <= 1, := 0.5; min var y >= 0, <= 1e6; objective: -1e4 * x^2 + 1e-9 * (y - 5e5)^2;
                stage 2; min var u >= 0; s.t. least: u >= x; objective: u;
                """);
        assertEquals(-1e4 + 1, solution.objective(), 1e-3);
    }

    /** With a = 1000 x, b = y / 1000 and c = z, b goes to its bound 1, and then a = 1 / 8 and c = 1 / 4. */
    @Test
    void unitsDoNotSlowANonconvexFirstStage() {
        Solution solution = solved("""
                stage 1; min var x >= -0.001, <= 0.001; min var y >= 0, <= 1000, := 500; min var z >= -1, <= 1;
                objective: 4 * (1000 * x)^2 - x * y - (y / 1000)^2 + 2 * z^2 - z * y / 1000;
                stage 2; min var u >= 0; s.t. least: u >= z - 1; objective: u;
                """);
        assertEquals(-1 - 1.0 / 16 - 1.0 / 8, solution.objective(), 1e-7);
        assertTrue(solution.iterations() < 1000, solution.toString());
    }

    @Test
    void aFarConstraintIsNotTakenForNone() {
        String first = "stage 1; min var x >= 0, := 1; s.t. far: x <= 1e10; objective: -x^2;";
        assertEquals(1e10, solved(first).value("x"), 1e4);
        assertEquals(
                1e10,
                solved(first + "stage 2; min var u >= 0; s.t. least: u >= x; objective: u;")
                        .value("x"),
                1e4);
    }

    /** Each of the n equal variables is t, with n t = 1000 - 2 t. */
    @Test
    void theSquareOfALongFirstStageSumStaysFactored() {
        int n = 4000;
        double t = 1000.0 / (n + 2);
        Solution solution = solved("""
                stage 1; min var x{1..%d} >= 0; objective: (sum{i in 1..%<d} x[i] - 1000)^2 + sum{i in 1..%<d} 2 * x[i]^2;
                """.formatted(n));
        assertEquals(4 * t * t + 2 * n * t * t, solution.objective(), 1e-4);
    }

    @Test
    void aHugeNonconvexFirstStageIsRefused() {
        Problem problem = model("stage 1; min var x{1..2500} >= -1, <= 1; objective: -sum{i in 1..2500} x[i]^2;");
        InvalidInputException refusal = assertThrows(InvalidInputException.class, () -> Plain.solve(problem));
        assertTrue(refusal.getMessage().contains("2000"), refusal.getMessage());
    }
}
