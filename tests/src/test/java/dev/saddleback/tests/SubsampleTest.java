package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Method;
import dev.saddleback.Sampling;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The accelerated method on samples so large that it starts from a part of them. */
class SubsampleTest {
    /** Minimises -x + cost E[max(0, x - room)^2]. */
    private static Solution solve(String room, double cost, long seed) {
        String model = """
                random room ~ %s;
                stage 1; min var x >= 0, <= 1000; objective: -x;
                stage 2; min var over; s.t. spill: over >= x - room; objective: %s * over^2;
                """.formatted(room, cost);
        Solution solution = Plain.solve(
                Models.parse(model, "model").sample(100_000, seed, Sampling.LHS), Problems.by(Method.ACCELERATED));
        assertEquals(Status.SOLVED, solution.status(), solution.message());
        return solution;
    }

    /** The objective is -x + 4 x^3 / 3. */
    @Test
    void aSubsampleThatIsTypicalLeavesAFewPasses() {
        Solution solution = solve("uniform(0, 1)", 4, 1);
        assertEquals(0.5, solution.value("x"), 1e-6);
        assertTrue(solution.iterations() <= 5, "passes: " + solution.iterations());
    }

    /** Two scenarios decide the answer, and the subsample mostly has neither. The objective is -x + 20 x^2. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aSubsampleThatMisleadsDoesNoHarm(long seed) {
        Solution solution = solve("discrete([0, 100], [2e-5, 1 - 2e-5])", 1e6, seed);
        assertEquals(0.025, solution.value("x"), 1e-9);
    }
}
