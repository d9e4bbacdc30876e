package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.engine.ClusterSettings;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Job;
import dev.saddleback.engine.Node;
import dev.saddleback.events.Event;
import dev.saddleback.formats.Models;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Searches as jobs: on workers and nodes, stopped, and resumed. */
class IntegerJobsTest {
    private static final Settings CUTS = Problems.by(Method.CUTS);
    private static final Problem DEPOTS =
            Sitings.model(Sitings.Variant.PLAIN, 10, 12, 3).sample(24, 1);

    @Test
    void cutsGivesTheSameBitsOnAnyWorkersAndAfterALostNode() throws Exception {
        Solution alone = Plain.solve(DEPOTS, CUTS);
        try (Engine engine = Engine.local(3)) {
            Problems.assertSameBits(alone, Await.result(engine.submit(DEPOTS, CUTS)));
        }
        try (Node first = Node.start(ClusterSettings.of(List.of()), 1);
                Node second = Node.start(ClusterSettings.of(List.of(first.address())), 1);
                Engine engine = Engine.cluster(ClusterSettings.of(List.of(first.address(), second.address()))
                        .withNodes(2))) {
            Recording job = Recording.of(engine, DEPOTS, CUTS);
            job.await(Event.Iteration.class);
            second.close();
            Problems.assertSameBits(alone, job.result());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CUTS", "EXTENSIVE"})
    void aSearchThatIsStoppedKeepsItsBestDecisionsAndItsBoundAndGoesOn(Method method, @TempDir Path folder)
            throws Exception {
        Problem trucks = Sitings.model(Sitings.Variant.TRUCKS, 6, 5, 3).sample(5, 1);
        Settings settings = Problems.by(method).withMipGap(0);
        try (Engine engine = Engine.local(2)) {
            Recording whole = Recording.of(engine, trucks, settings);
            double optimum = whole.result().objective();
            List<Event.Iteration> steps = whole.all(Event.Iteration.class);
            assertTrue(steps.stream()
                    .noneMatch(step -> step.bound() > optimum + 1e-6 || step.objective() < optimum - 1e-6));
            Event.Iteration found = steps.stream()
                    .filter(step -> Double.isFinite(step.gap()))
                    .findFirst()
                    .orElseThrow();

            Settings saving = settings.withCheckpoint(folder);
            Solution stopped = Await.result(engine.submit(trucks, saving.withMaxIterations(found.iteration())));
            assertEquals(Status.ITERATION_LIMIT, stopped.status());
            assertEquals(
                    List.of(found.objective(), found.gap()),
                    List.of(stopped.objective(), stopped.gap().orElseThrow()));
            assertTrue(Set.of(0.0, 1.0).containsAll(stopped.values("open").values()));

            Recording resumed = Recording.of(engine, trucks, saving);
            assertEquals(optimum, resumed.result().objective(), 1e-6);
            Event.Iteration next = resumed.all(Event.Iteration.class).get(0);
            assertEquals(found.iteration() + 1, next.iteration());
            assertTrue(next.objective() <= found.objective() && next.bound() >= found.bound());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CUTS", "EXTENSIVE"})
    void aCancelEndsTheNativeCode(Method method) throws Exception {
        // Each scenario is a market split, which no search ends.
        Problem endless = Models.parse("""
                random a{1..8, 1..70} ~ uniform(0, 100);
                min var x binary;
                stage 2;
                min var y{1..70} binary;
                s.t. half{i in 1..8}: sum{j in 1..70} floor(a[i, j]) * y[j] + x = floor(sum{j in 1..70} a[i, j] / 2);
                """, "split.saddle").sample(2, 1);
        try (Engine engine = Engine.local(2)) {
            Await.until("earlier solvers to end", () -> solvers().isEmpty());
            Job<Solution> job = engine.submit(endless, Problems.by(method));
            Await.until(
                    "a long search",
                    () -> solvers().stream()
                            .anyMatch(solver -> solver.info()
                                            .totalCpuDuration()
                                            .orElse(Duration.ZERO)
                                            .toMillis()
                                    > 800));

            job.cancel();

            assertEquals(Status.CANCELLED, Await.result(job).status());
            assertEquals(Map.of(), Await.result(job).variables());
            Await.until("the solvers to end", () -> solvers().isEmpty());
        }
    }

    @Test
    void withoutTheModuleTheMessageNamesItAndContinuousModelsSolve(@TempDir Path folder) throws Exception {
        String classPath = Arrays.stream(Jvm.CLASS_PATH.split(File.pathSeparator))
                .filter(entry -> !entry.matches(".*[/\\\\](saddleback-)?integers[/\\\\](target|0).*"))
                .collect(Collectors.joining(File.pathSeparator));
        Path model = Files.writeString(folder.resolve("m.saddle"), "min var n integer, >= 0.5; objective: n;");
        List<String> flags = List.of("-XX:TieredStopAtLevel=1");
        try (Jvm whole = Jvm.java(flags, classPath, "dev.saddleback.cli.Main", "solve", model);
                Jvm relaxed = Jvm.java(flags, classPath, "dev.saddleback.cli.Main", "solve", model, "--relax")) {
            assertEquals(2, whole.exitStatus(), whole.output());
            assertTrue(whole.output().contains("dev.saddleback:saddleback-integers"), whole.output());
            assertEquals(0, relaxed.exitStatus(), relaxed.output());
            assertTrue(relaxed.output().contains("relaxed"), relaxed.output());
        }
    }

    private static List<ProcessHandle> solvers() {
        return ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains("HighsChild"))
                .toList();
    }
}
