package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Risk;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.engine.Engine;
import dev.saddleback.events.Event;
import dev.saddleback.formats.Models;
import dev.saddleback.internal.checkpoint.CheckpointFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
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
    @CsvSource({"IPPGDA, 10", "ACCELERATED, 1", "INTERIOR, 6", "CUTS, 5"})
    void aJobGoesOnFromItsLimitWithOtherWorkers(Method method, int limit) throws Exception {
        Problem problem = Problems.suiting(method);
        Settings saving = Problems.by(method).withCheckpoint(folder);
        try (Engine other = Engine.local(3)) {
            Solution stopped = Await.result(other.submit(problem, saving.withMaxIterations(limit)));
            assertEquals(Status.ITERATION_LIMIT, stopped.status());
        }

        assertResumes(problem, Problems.by(method), limit - 1);
    }

    @ParameterizedTest
    @CsvSource({"cvar(0.8), 6", "kl(0.2), 20", "kl(100), 20"})
    void aJobUnderARiskResumesAndRefusesAnotherRisk(String risk, int limit) throws Exception {
        Problem problem = Models.parse(RiskTest.network(2), "m").withRisk(risk).sample(40, 1);
        Settings saving = Settings.defaults().withCheckpoint(folder);
        assertEquals(
                Status.ITERATION_LIMIT,
                Await.result(engine.submit(problem, saving.withMaxIterations(limit)))
                        .status());

        assertRefused("another problem", problem.withRisk(Risk.cvar(0.7)), saving);
        Solution resumed = Await.result(engine.submit(problem, saving));
        assertEquals(Plain.solve(problem).objective(), resumed.objective(), 1e-6 * resumed.objective());
        assertTrue(resumed.iterations() > limit);
    }

    /** If this fails, users' checkpoints no longer resume. The model's first lines say how the files were made. */
    @ParameterizedTest
    @CsvSource({"IPPGDA", "INTERIOR"})
    void aCheckpointOfAnEarlierBuildResumes(Method method) throws Exception {
        Path stored = Path.of("src", "test", "resources", "stored");
        Files.copy(stored.resolve(method.label()).resolve(CheckpointFile.NAME), file());

        assertResumes(Models.read(stored.resolve("model.saddle")).sample(16, 1), Problems.by(method), 3);
    }

    @Test
    void aCheckpointOfAnotherProblemOrADamagedOneIsRefusedAndLeftUntouched() throws Exception {
        Problem problem = Models.read(Problems.GAME).sample(100, 1);
        Settings saving = Problems.by(Method.IPPGDA).withCheckpoint(folder).withMaxIterations(3);
        Await.result(engine.submit(problem, saving));

        assertRefused("another problem", Models.read(Problems.GAME).sample(100, 2), saving);
        assertRefused(
                "another problem",
                Models.read(Problems.GAME).withParameter("tau", 0.6).sample(100, 1),
                saving);
        assertRefused("another problem", problem, saving.withMethod(Method.ACCELERATED));
        byte[] bytes = Files.readAllBytes(file());
        bytes[bytes.length / 2]++;
        Files.write(file(), bytes);
        assertRefused("damaged", problem, saving);
    }

    @Test
    void aChangedCallbackIsAnotherProblem() throws Exception {
        Settings saving = Problems.by(Method.IPPGDA).withCheckpoint(folder).withMaxIterations(2);
        Await.result(engine.submit(Callbacks.problem(index -> Callbacks.scenario(index, 1)), saving));

        assertRefused("another problem", Callbacks.problem(index -> Callbacks.scenario(index, 2)), saving);
        assertResumes(Callbacks.problem(index -> Callbacks.scenario(index, 1)), Problems.by(Method.IPPGDA), 1);
    }

    @Test
    void aSignalEndsTheCommandWithItsLastPointAndACheckpoint() throws Exception {
        Path events = folder.resolve("events.jsonl");
        Object[] command = {
            "solve",
            Problems.GAME,
            "--method=ippgda",
            "--step-x=1e-10",
            "--step-y=1e-10",
            "--max-iterations=2000000000",
            "--checkpoint",
            folder,
            "--events",
            events,
            "--json"
        };
        try (Jvm solver = Jvm.saddleback(command)) {
            Await.until("a checkpoint", () -> Files.exists(file()));

            // A child of a background job ignores INT. The JVM treats both alike.
            solver.signal("TERM");

            assertEquals(1, solver.exitStatus(), solver.output());
            assertTrue(
                    solver.output().contains("\"cancelled\"") && solver.output().contains("\"x[1]\""));
        }
        List<String> lines = Files.readAllLines(events);
        assertTrue(lines.get(lines.size() - 2).contains("\"checkpointed\""), lines.get(lines.size() - 2));
    }

    private void assertResumes(Problem problem, Settings settings, int earliest) throws Exception {
        List<Event> events = new CopyOnWriteArrayList<>();

        Solution resumed = Await.result(engine.submit(problem, settings.withCheckpoint(folder), events::add));

        assertTrue(((Event.Started) events.get(0)).resumed());
        assertTrue(events.stream()
                .allMatch(event -> !(event instanceof Event.Iteration step) || step.iteration() >= earliest));
        Problems.assertClose(Await.result(engine.submit(problem, settings)), resumed);
    }

    private void assertRefused(String words, Problem problem, Settings settings) throws Exception {
        byte[] before = Files.readAllBytes(file());
        Throwable cause = assertThrows(ExecutionException.class, () -> Await.result(engine.submit(problem, settings)))
                .getCause();
        assertInstanceOf(InvalidInputException.class, cause);
        assertTrue(cause.getMessage().contains(words), cause.getMessage());
        assertArrayEquals(before, Files.readAllBytes(file()));
    }

    private Path file() {
        return folder.resolve(CheckpointFile.NAME);
    }
}
