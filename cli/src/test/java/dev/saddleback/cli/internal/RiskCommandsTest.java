package dev.saddleback.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RiskCommandsTest {
    private static final Path CAPACITY = Run.ROOT.resolve("examples/capacity.saddle");

    @TempDir
    Path folder;

    @Test
    void theFlagWinsAndTheReportMarksTheTail() throws IOException {
        Path report = folder.resolve("report.html");
        JsonNode result = Run.of("solve", CAPACITY, "--risk", "cvar(0.9)", "--report", report, "--json")
                .exits(0)
                .json();
        assertEquals("cvar(0.9)", result.at("/risk").asText());
        assertTrue(result.at("/expected").asDouble() < result.at("/tail").asDouble());
        assertTrue(result.at("/tail").asDouble() < result.at("/objective").asDouble());
        assertTrue(Files.readString(report).contains("The tail, from "));
    }

    @Test
    void anEvaluationSaysWhyItHasNoInterval() throws IOException {
        Path plan = Files.writeString(folder.resolve("plan.json"), "{\"variables\": {\"capacity\": 150}}");
        String out = Run.of("evaluate", CAPACITY, "--at", plan, "--risk", "worst")
                .exits(0)
                .out();
        assertTrue(out.contains("There is no interval, because the measure rests on the worst scenario"), out);
    }

    @Test
    void anEvaluationPricesAConstraintByTheResultsDual() throws IOException {
        Path model = Files.writeString(folder.resolve("m.saddle"), """
                param limit = 1;
                random demand ~ discrete([10, 20], [0.5, 0.5]);
                min var stock >= 0; objective: stock;
                stage 2; s.t. service: mean(max(demand - stock, 0)) <= limit;
                """);
        Path plan = folder.resolve("plan.json");
        Run.of("solve", model, "--output", plan).exits(0);
        JsonNode missed = Run.of("evaluate", model, "--at", plan, "--set", "limit=0.5", "--json")
                .exits(0)
                .json();
        assertEquals(18, missed.at("/objective").asDouble(), 1e-6);
        assertEquals(1, missed.at("/left_sides/service").asDouble(), 1e-6);
    }
}
