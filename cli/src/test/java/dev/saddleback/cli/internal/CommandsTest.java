package dev.saddleback.cli.internal;

import static dev.saddleback.cli.internal.Run.GAME;
import static dev.saddleback.cli.internal.Run.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saddleback.cli.internal.terminal.Terminal;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Solve, check and evaluate on a newsvendor who should order 20, for an objective of 20 - 3 * 17.5. */
class CommandsTest {
    private static final String NEWSVENDOR = """
            param cost = 1;
            param limit = 100;
            param serve = 0;
            random demand ~ uniform(0, 30);
            stage 1;
            min var order >= 0, <= limit;
            objective: cost * order;
            stage 2;
            min var sold;
            s.t. market: serve * demand <= sold <= demand;
            s.t. stock: sold <= order;
            objective: -3 * sold;
            """;
    private static final String DEMAND = "demand,probability\n10,0.25\n20,0.5\n30,0.25\n";

    @TempDir
    Path folder;

    private Path model;
    private Path table;

    @BeforeEach
    void writeInputs() throws IOException {
        model = write("news vendor.saddle", NEWSVENDOR);
        table = write("demand.csv", DEMAND);
    }

    @Test
    void theSummarySaysWhatThePointIs() {
        Run run = solve().exits(0);
        assertMentions(run.out(), "a global saddle point", "interior", "order  ");
        assertEquals("", run.err());
    }

    @Test
    void everyOutputIsWritten() throws IOException {
        Path result = folder.resolve("result.json");
        Path recourse = folder.resolve("recourse.csv");
        Path events = folder.resolve("events.jsonl");
        Path report = folder.resolve("report.html");
        Run run = solve("--json", "--output", result, "--recourse", recourse, "--events", events, "--report", report);

        assertEquals(-32.5, run.exits(0).json().get("objective").asDouble(), 1e-4);
        assertEquals(run.json(), Run.parse(Files.readString(result)));
        assertEquals(4, Files.readAllLines(recourse).size());
        List<String> types = Files.readAllLines(events).stream()
                .map(line -> Run.parse(line).get("type").asText())
                .distinct()
                .toList();
        assertEquals(List.of("started", "iteration", "finished"), types);
        String page = Files.readString(report);
        assertMentions(page, "Decisions", "Convergence", "Scenario outcomes", "Worst scenarios", "market");
        assertEquals(2, page.split("src=\"data:image/png;base64,", -1).length - 1);
        assertFalse(page.contains("http:") || page.contains("https:") || page.contains("<script"));
        assertEquals(6, files().size());
    }

    @Test
    void setWinsOverData() throws IOException {
        Path data = write("data.json", "{\"cost\": 4, \"limit\": 15}");
        JsonNode result =
                solve("--set", "cost=2", "--data", data, "--json").exits(0).json();
        assertEquals(2 * 15 - 3 * 13.75, result.get("objective").asDouble(), 1e-4);
    }

    @Test
    void theSeedChoosesTheSample() {
        assertEquals(sampled("--seed", 1), sampled("--workers", 3));
        assertNotEquals(sampled("--seed", 1), sampled("--seed", 2));
        assertNotEquals(sampled("--seed", 1), sampled("--sampling", "LHS"));
    }

    @Test
    void aStopGivesItsReasonAndKeepsAnOlderRecourseFile() throws IOException {
        Path recourse = write("recourse.csv", "older");
        Run run = solve("--set", "serve=1", "--set", "limit=25", "--recourse", recourse, "--json");
        assertEquals("infeasible", run.exits(1).json().get("status").asText());
        assertMentions(run.err(), "infeasible: ", "is not written");
        assertEquals("older", Files.readString(recourse));
        assertEquals(3, files().size());
    }

    @Test
    void aLimitStillGivesTheLastPointAndAReport() throws IOException {
        Path report = folder.resolve("report.html");
        Run run = Run.of("solve", GAME, "--method", "ippgda", "--max-iterations", 2, "--report", report);
        assertMentions(run.exits(1).out(), "Not solved: iteration limit", "y[2]");
        assertMentions(Files.readString(report), "at the last point", "Convergence");
    }

    @Test
    void severalStartsListTheLocalSolutions() throws IOException {
        Path wells = write("wells.saddle", "stage 1; min var x >= -1, <= 2, := -1; objective: -x^2;");
        Path report = folder.resolve("report.html");
        assertMentions(Run.of("solve", wells).exits(0).out(), "stationary point", "objective  -1");
        Run run = Run.of("solve", wells, "--starts", 4, "--report", report).exits(0);
        assertMentions(run.out(), "the best of 4 starts", "objective  -4", "Local solutions");
        assertMentions(Files.readString(report), "Local solutions", "<td>-4</td>");
        Run.of("solve", wells, "--seed", 3).isRefusedWith("no second stage");
    }

    @Test
    void namesStayTextInTheReport() throws IOException {
        Path marked = write("a&b.saddle", "stage 1; min var x{{'<b>bold</b>'}} >= 1; objective: x['<b>bold</b>'];");
        Path report = folder.resolve("report.html");
        Run.of("solve", marked, "--report", report).exits(0);
        String page = Files.readString(report);
        assertMentions(page, "a&amp;b.saddle", ">&lt;b&gt;bold&lt;/b&gt;<");
        assertFalse(page.contains("<b>"));
    }

    @Test
    void anOutputThatWillNotDoIsRefusedBeforeTheSolve() throws IOException {
        Path events = folder.resolve("events.jsonl");
        solve("--recourse", table, "--events", events).isRefusedWith("would overwrite the input");
        solve("--output", folder.resolve(".").resolve(model.getFileName())).isRefusedWith("would overwrite");
        solve("--output", events, "--events", events).isRefusedWith("is also the file of --output");
        solve("--report", folder).isRefusedWith("is a folder");
        solve("--report", folder.resolve("none/report.html")).isRefusedWith("its folder does not exist");
        assertEquals(NEWSVENDOR, Files.readString(model));
        assertEquals(DEMAND, Files.readString(table));
        assertEquals(2, files().size());
    }

    @Test
    void checkSaysWhichMethodWouldRunAndWhy() {
        assertMentions(Run.of("check", model).exits(0).out(), "Sizes", "fails", "Method: interior.");
        assertEquals(
                "accelerated",
                Run.of("check", GAME, "--json").exits(0).json().get("method").asText());
    }

    @Test
    void checkCountsWhatTheUserWroteAndNoHelper() throws IOException {
        Path kinked = Files.writeString(folder.resolve("kinked.saddle"), """
                random demand ~ discrete([10, 20], [0.5, 0.5]);
                min var order >= 0, <= 30;
                objective: order + max(order - 15, 0);
                stage 2;
                min var short >= 0, <= 20;
                s.t. cover: order + short >= demand;
                s.t. service: mean(short) <= 4;
                s.t. reliable: prob(short <= 0) >= 0.5;
                objective: 2 * short + abs(order - demand);
                """);
        JsonNode sizes = Run.of("check", kinked, "--json").exits(0).json().get("sizes");
        assertEquals(1, sizes.get("stage 1 min variables").asInt());
        assertEquals(0, sizes.get("stage 1 constraints").asInt());
        assertEquals(1, sizes.get("stage 2 min variables").asInt());
        assertEquals(0, sizes.get("stage 2 integers").asInt());
        assertEquals(3, sizes.get("stage 2 constraints").asInt());
    }

    @Test
    void evaluateCoversTheTrueValue() {
        Path result = folder.resolve("result.json");
        solve("--output", result).exits(0);
        JsonNode value = Run.of("evaluate", model, "--at", result, "--scenarios", "2e3", "--json")
                .exits(0)
                .json();
        // With demand uniform on (0, 30), an order of 20 sells 40 / 3 on average.
        assertEquals(20 - 40, value.get("objective").asDouble(), 2);
        assertTrue(value.at("/interval/0").asDouble() < value.at("/interval/1").asDouble());

        assertMentions(Run.of("evaluate", model, "--at", result).exits(0).out(), "95% interval", "Quantiles");
        Run gap = Run.of("evaluate", model, "--at", result, "--gap", "--replications", 3, "--scenarios", 50);
        assertMentions(gap.exits(0).out(), "duality gap is below", "3, of 50 scenarios each");
        Run exact = Run.of("evaluate", model, "--at", result, "--gap", "--scenarios", table);
        assertMentions(exact.exits(0).out(), "gap on these scenarios");
        Run.of("evaluate", model, "--at", result, "--gap", "--scenarios", table, "--replications", 3)
                .isRefusedWith("only to drawn scenarios");
        Run shortOfStock = Run.of("evaluate", model, "--at", result, "--scenarios", table, "--set", "serve=1");
        assertMentions(shortOfStock.exits(1).out(), "left out of these figures", "3");
        Run.of("evaluate", model, "--at", result, "--output", result).isRefusedWith("would overwrite");
    }

    @Test
    void everyCommandOfTheTrainingRunSucceeds() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/main/dist/lib/training"))) {
            for (Path file : Stream.concat(files, Stream.of(GAME)).toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        StringWriter err = new StringWriter();
        assertEquals(List.of(), Training.run(folder, new Terminal(new StringWriter(), err, false)), err::toString);
    }

    private Run solve(Object... options) {
        return Run.of(Stream.concat(Stream.of("solve", model, "--scenarios", table), Stream.of(options))
                .toArray());
    }

    private JsonNode sampled(String option, Object value) {
        return Run.of("solve", model, "--scenarios", 30, option, value, "--json")
                .exits(0)
                .json()
                .get("objective");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
