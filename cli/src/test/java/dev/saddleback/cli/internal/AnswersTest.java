package dev.saddleback.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What follows a solve, as the command gives it. */
class AnswersTest {
    private static final Path FARMER = Run.ROOT.resolve("examples/farmer.saddle");

    /** In the paper's class, with names that a page or a spreadsheet would run. */
    private static final String PLAN = """
            set SITES = {'=a', '<i>b</i>', 'c, d'};
            set HOURS = 1..6;
            random load ~ uniform(4, 6);
            stage 1;
            min var size{SITES, 1..2} >= 1;
            s.t. room: sum{s in SITES} size[s, 1] <= 6;
            objective: sum{s in SITES} ((size[s, 1] - 5)^2 + size[s, 2]^2);
            stage 2;
            min var use{SITES, HOURS};
            s.t. cap{s in SITES, t in HOURS}: use[s, t] <= 2;
            objective: sum{s in SITES, t in HOURS} (use[s, t] - load)^2;
            """;

    @TempDir
    Path folder;

    @Test
    void aGapForIntegersIsNotIgnoredInSilence() {
        Run.assertMentions(Run.of("solve", FARMER, "--mip-gap", 0.1).exits(0).err(), "--mip-gap has no effect");
    }

    @Test
    void theTablesHaveSubscriptsPricesAndNoFormulas() throws IOException {
        Path decisions = folder.resolve("decisions.csv");
        Path recourse = folder.resolve("recourse.csv");
        JsonNode result = Run.of(
                        "solve",
                        model(PLAN),
                        "--scenarios",
                        5,
                        "--details",
                        "--decisions",
                        decisions,
                        "--recourse",
                        recourse,
                        "--json")
                .exits(0)
                .json();
        assertEquals(-6, result.at("/duals/room").asDouble(), 1e-6);
        assertEquals(2, result.at("/means/use[=a,3]").asDouble(), 1e-6);
        List<String> rows = Files.readAllLines(decisions);
        assertEquals("name,subscript_1,subscript_2,value,reduced_cost", rows.get(0));
        assertTrue(rows.get(1).startsWith("size,'=a,1,"), rows.get(1));
        assertTrue(rows.get(6).startsWith("size,\"c, d\",2,1.0,"), rows.get(6));
        assertEquals(2, Double.parseDouble(rows.get(6).replaceAll(".*,", "")), 1e-6);
        List<String> scenarios = Files.readAllLines(recourse);
        assertTrue(scenarios.get(0).endsWith(",6].dual\""), scenarios.get(0));
        assertEquals(3 + 18 + 18, scenarios.get(1).split(",", -1).length);
    }

    @Test
    void theReportHasMatricesPricesAndBandsButAddsNoColumnOfDuals() throws IOException {
        Path report = folder.resolve("report.html");
        Path recourse = folder.resolve("recourse.csv");
        Run.of("solve", model(PLAN), "--scenarios", 20, "--report", report, "--recourse", recourse)
                .exits(0);
        String page = Files.readString(report);
        Run.assertMentions(
                page,
                "c, d</td><td>2</td><td>1</td>",
                "room</td><td>-6</td>",
                "The two stages",
                "&lt;i&gt;b&lt;/i&gt;");
        assertEquals(3, page.split("<svg", -1).length - 1);
        assertFalse(
                page.contains("<i>") || page.contains("<script") || page.contains("http:") || page.contains("https:"));
        assertFalse(Files.readString(recourse).contains(".dual"));
    }

    @Test
    void compareExplainsItsFiguresOnTheTerminalAndInTheReport() throws IOException {
        Path report = folder.resolve("report.html");
        Run run = Run.of("compare", FARMER, "--report", report).exits(0);
        Run.assertMentions(run.out(), "-107240", "1150", "perfect forecast");
        Run.assertMentions(Files.readString(report), "<dt>VSS</dt><dd>1150</dd>");
    }

    @Test
    void theSummaryOfManyVariablesFitsAScreen() throws IOException {
        String out = Run.of("solve", model("""
                stage 1;
                min var x{1..10000} >= 0, <= 1;
                objective: sum{i in 1..10000} (9900.5 - i) * x[i];
                """)).exits(0).out();
        assertTrue(out.lines().count() < 40, out);
        Run.assertMentions(out, "x[9901]", "70 more that are not 0, and 9900 at 0; --decisions");
    }

    @Test
    void precisionTellsOfItsRoundsAndNamesFlagsWhenItRefuses() throws IOException {
        Path newsvendor = Run.ROOT.resolve("examples/newsvendor.saddle");
        Run run = Run.of("solve", newsvendor, "--scenarios", 20, "--precision", 0.05, "--json")
                .exits(0);
        Run.assertMentions(run.err(), "Round 1: 20 scenarios");
        assertTrue(run.json().get("gap_bound").asDouble() > 0);
        Run.of("solve", Run.GAME, "--precision", 0.01).isRefusedWith("--precision needs a convex-concave model");
        Run.of("solve", newsvendor, "--precision", 5).isRefusedWith("0.01 for 1%");
    }

    @Test
    void anExportSolvesAgainAndOverwritesNoInput() {
        Path core = folder.resolve("farmer.cor");
        Run.assertMentions(Run.of("export", FARMER, "--to", core).exits(0).out(), "farmer.sto", "farmer.cor.names.csv");
        assertEquals(
                -108_390,
                Run.of("solve", core, "--json").exits(0).json().get("objective").asDouble(),
                0.01);
        Run.of("export", core, "--to", folder.resolve("farmer.core")).isRefusedWith("would overwrite the input");
        Run.of("export", Run.GAME, "--to", folder.resolve("game.mps")).isRefusedWith("one player");
    }

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.saddle"), text);
    }
}
