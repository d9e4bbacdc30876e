package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Method;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Models;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's methods on samples so large that they start from a part of them. */
class SubsampleTest {
    /** Minimises -x + cost E[max(0, x - room)^2]. */
    private static Solution run(String room, double cost, long seed, Settings settings) {
        String model = """
                random room ~ %s;
                stage 1; min var x >= 0, <= 1000; objective: -x;
                stage 2; min var over; s.t. spill: over >= x - room; objective: %s * over^2;
                """.formatted(room, cost);
        return Plain.solve(Models.parse(model, "model").sample(100_000, seed, Sampling.LHS), settings);
    }

    private static Solution solve(String room, double cost, long seed, Settings settings) {
        Solution solution = run(room, cost, seed, settings);
        assertEquals(Status.SOLVED, solution.status(), solution.message());
        return solution;
    }

    /** The objective is -x + 4 x^3 / 3. */
    @Test
    void aSubsampleThatIsTypicalLeavesAFewPasses() {
        Solution solution = solve("uniform(0, 1)", 4, 1, Problems.by(Method.ACCELERATED));
        assertEquals(0.5, solution.value("x"), 1e-6);
        assertTrue(solution.iterations() <= 5, "passes: " + solution.iterations());
    }

    /** From 0, where the slope is -1, one step of 0.25 gets no further than that. */
    @Test
    void algorithm1StartsFromASubsampleUnlessItsStepsAreGiven() {
        Settings free = Problems.by(Method.IPPGDA).withMaxIterations(1);
        assertEquals(0.5, run("uniform(0, 1)", 4, 1, free).value("x"), 0.02);
        assertTrue(run("uniform(0, 1)", 4, 1, free.withStepX(0.25)).value("x") <= 0.25);
        assertEquals(
                0.5, solve("uniform(0, 1)", 4, 1, Problems.by(Method.IPPGDA)).value("x"), 1e-6);
    }

    /** Two scenarios decide the answer, and the subsample mostly has neither. The objective is -x + 20 x^2. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aSubsampleThatMisleadsDoesNoHarm(long seed) {
        for (Method method : List.of(Method.ACCELERATED, Method.IPPGDA)) {
            Solution solution = solve("discrete([0, 100], [2e-5, 1 - 2e-5])", 1e6, seed, Problems.by(method));
            assertEquals(0.025, solution.value("x"), 1e-9, method.label());
        }
    }
}
