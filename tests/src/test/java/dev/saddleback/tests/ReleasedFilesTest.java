package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Evaluation;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.engine.Engine;
import dev.saddleback.events.Event;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import dev.saddleback.formats.Results;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** If one of these fails, what users stored no longer opens. The files are never written again. */
class ReleasedFilesTest {
    private static final Path STORED = Path.of("src", "test", "resources", "stored", "921b3c2");
    private static final Pattern OBJECTIVE = Pattern.compile("\"objective\": ?([^,]+),");

    private static Engine engine;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        engine = Engine.local(2);
    }

    @AfterAll
    static void stop() {
        engine.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ippgda", "accelerated", "starts", "interior", "enumerated", "table", "smps"})
    void aCheckpointResumesFromItsOwnIterate(String run) throws Exception {
        Files.copy(STORED.resolve(run).resolve("checkpoint.bin"), folder.resolve("checkpoint.bin"));
        List<Event> events = new CopyOnWriteArrayList<>();
        Solution solution =
                Await.result(engine.submit(problem(run), settings(run).withCheckpoint(folder), events::add));

        String released =
                Files.readAllLines(STORED.resolve(run).resolve("resumed.jsonl")).get(1);
        Event.Iteration first = events.stream()
                .filter(Event.Iteration.class::isInstance)
                .map(Event.Iteration.class::cast)
                .findFirst()
                .orElseThrow();
        assertTrue(released.contains("\"iteration\":" + first.iteration() + ","), released);
        assertEquals(objective(released), first.objective(), 1e-9 * Math.abs(first.objective()));

        assertEquals(Status.SOLVED, solution.status(), solution.message());
        double answer = objective(Files.readString(STORED.resolve(run).resolve("result.json")));
        assertEquals(answer, solution.objective(), 1e-6 * Math.abs(answer));
    }

    @ParameterizedTest
    @ValueSource(strings = {"enumerated", "table", "smps"})
    void aResultGivesItsDecisions(String run) throws Exception {
        Path result = STORED.resolve(run).resolve("result.json");
        Evaluation value =
                Await.result(engine.evaluate(problem(run), Results.readDecisions(result), Settings.defaults()));
        assertEquals(objective(Files.readString(result)), value.objective(), 1e-6 * Math.abs(value.objective()));
    }

    private static Problem problem(String run) {
        return switch (run) {
            case "starts" -> model("game.saddle").withParameter("box", 20).sample(40, 1);
            case "interior" -> model("battery.saddle").sample(10, 1);
            case "enumerated" -> model("farmer.saddle").enumerate();
            case "table" -> model("stock.saddle").table(STORED.resolve("stock.csv"));
            case "smps" -> model("stock.cor").enumerate();
            default -> model("game.saddle").sample(40, 1);
        };
    }

    private static Settings settings(String run) {
        return switch (run) {
            case "ippgda" -> Problems.by(Method.IPPGDA);
            case "accelerated" -> Problems.by(Method.ACCELERATED);
            case "starts" -> Settings.defaults().withStarts(4);
            default -> Settings.defaults();
        };
    }

    private static Model model(String name) {
        return Models.read(STORED.resolve(name));
    }

    private static double objective(String json) {
        return Double.parseDouble(
                OBJECTIVE.matcher(json).results().findFirst().orElseThrow().group(1));
    }
}
