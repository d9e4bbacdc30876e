package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Models;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The interior method where the worst of many scenarios would hold up the rest, and some end on a kink. */
class ManyScenariosTest {
    @Test
    void powerTakesFewIterationsAndNoSecondAttempt() {
        Problem problem = Models.read(Path.of("..", "benchmarks", "models", "power.saddle"))
                .sample(600, 1);
        Solution interior = Plain.solve(problem, Problems.by(Method.INTERIOR));
        assertEquals(Status.SOLVED, interior.status(), interior.message());
        assertTrue(interior.iterations() <= 30, "iterations: " + interior.iterations());
        double byHighs = Plain.solve(problem, Problems.by(Method.EXTENSIVE)).objective();
        assertEquals(byHighs, interior.objective(), 1e-6 * byHighs);
    }
}
