package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The interior method where a few first-stage variables are in thousands of rows. */
class LongScenariosTest {
    private static final String ISLAND = """
            set HOURS = 1..last;
            random phase ~ uniform(0, 6);
            random gust{HOURS} ~ uniform(0.1, 1.9);
            stage 1;
            min var turbines >= 0;
            min var panels >= 0;
            min var diesel >= 0;
            min var tank >= 0;
            objective: last / 8760 * (130000 * turbines + 55000 * panels + 60000 * diesel + 25000 * tank);
            stage 2;
            min var burn{HOURS} >= 0;
            min var cut{HOURS} >= 0;
            min var pump{HOURS} >= 0;
            min var draw{HOURS} >= 0;
            min var level{HOURS} >= 0;
            s.t. supply{t in HOURS}: (0.35 + 0.2 * sin(t / 17) + 0.14 * sin(t / 5)) * gust[t] * turbines
                + max(0, sin(t / 3.82)) * (0.5 + 0.3 * sin(t / 50)) * panels
                + burn[t] + cut[t] + draw[t] - pump[t] >= 400 + 5 * phase + 90 * sin(t / 3.82 - 1);
            s.t. engine{t in HOURS}: burn[t] <= diesel;
            s.t. brim{t in HOURS}: level[t] <= tank;
            s.t. pipe{t in HOURS}: pump[t] + draw[t] <= tank / 4;
            s.t. flow{t in HOURS}: level[t] = level[if t = 1 then last else t - 1] + 0.8 * pump[t] - draw[t];
            objective: sum{t in HOURS} (140 * burn[t] + 3000 * cut[t]);
            """;

    @TempDir
    Path folder;

    @Test
    void theHeadStartLeadsToTheOptimum() throws IOException {
        Problem problem = island(600).sample(2, 1);
        Solution interior = Plain.solve(problem, Problems.by(Method.INTERIOR));
        assertEquals(Status.SOLVED, interior.status(), interior.message());
        double byHighs = Plain.solve(problem, Problems.by(Method.EXTENSIVE)).objective();
        assertEquals(byHighs, interior.objective(), 1e-6 * byHighs);
    }

    /** Without the head start it takes 39. */
    @Test
    void aYearOfHoursTakesFewIterations() throws IOException {
        Solution solution = Plain.solve(island(8760).sample(4, 1), Problems.by(Method.INTERIOR));
        assertEquals(Status.SOLVED, solution.status(), solution.message());
        assertTrue(solution.iterations() <= 32, "iterations: " + solution.iterations());
    }

    private Model island(int hours) throws IOException {
        return Models.read(
                Files.writeString(folder.resolve("island.saddle"), "param last = " + hours + ";\n" + ISLAND));
    }
}
