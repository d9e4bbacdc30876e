package dev.saddleback.benchmarks.internal.plain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.engine.Engine;
import dev.saddleback.formats.Models;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PlainGameTest {
    @Test
    void itIsTheGameOfTheExample() {
        Problem problem = Models.read(Path.of("../examples/game.saddle")).sample(4000, 1, Sampling.LHS);
        try (Engine engine = Engine.local(1)) {
            Solution solution = engine.submit(problem, Settings.defaults())
                    .result()
                    .toCompletableFuture()
                    .join();
            // The samples differ; this is about four standard errors.
            assertEquals(solution.objective(), new PlainGame(4000, 1).solve(1e-6), 0.01);
        }
    }
}
