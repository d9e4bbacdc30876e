package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Comparison;
import dev.saddleback.Details;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.ScenarioCallback;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.engine.ClusterSettings;
import dev.saddleback.engine.Engine;
import dev.saddleback.events.Event;
import dev.saddleback.formats.Models;
import dev.saddleback.formats.Results;
import dev.saddleback.internal.checkpoint.CheckpointFile;
import dev.saddleback.internal.cluster.Client;
import dev.saddleback.internal.cluster.Endpoint;
import dev.saddleback.internal.cluster.Network;
import dev.saddleback.internal.engine.Jobs;
import dev.saddleback.internal.engine.Limits;
import dev.saddleback.internal.metrics.Metrics;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Three node processes on loopback, shared by all tests. Those that harm them come last. */
@DisabledOnOs(OS.WINDOWS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final List<Jvm> NODES = new ArrayList<>();
    private static final List<String> ADDRESSES = new ArrayList<>();
    private static Engine local;
    private static Engine cluster;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        NODES.add(Jvm.saddleback("node", "--bind=127.0.0.1:0", "--workers=1"));
        local = Engine.local(2);
        String seed = NODES.get(0).address();
        NODES.add(Jvm.saddleback("node", "--bind=127.0.0.1:0", "--workers=2", "--seeds", seed));
        NODES.add(Jvm.saddleback("node", "--bind=127.0.0.1:0", "--workers=1", "--seeds", seed));
        cluster = Engine.cluster(allThreeThrough(seed));
        for (Jvm node : NODES) {
            ADDRESSES.add(node.address());
        }
    }

    @AfterAll
    static void stop() {
        NODES.forEach(Jvm::kill);
        cluster.close();
        local.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"IPPGDA", "ACCELERATED", "INTERIOR", "CUTS"})
    void threeNodesGiveTheSameBitsAsALocalRun(Method method) throws Exception {
        assertSameBits(Problems.suiting(method), Problems.by(method));
    }

    @Test
    void aTableAndASchurComplementLargerThanAFrameTravel() throws Exception {
        assertSameBits(Problems.longTable(folder, 60_000), Settings.defaults());
        assertSameBits(Problems.wideFirstStage(), Problems.by(Method.INTERIOR));
    }

    @Test
    void recourseAndEvaluationsComeBackFromTheNodes() throws Exception {
        Problem problem = Problems.suiting(Method.ACCELERATED);
        List<List<Double>> values = List.of(new ArrayList<>(), new ArrayList<>());
        List<Double> objectives = new ArrayList<>();
        for (Engine engine : List.of(local, cluster)) {
            List<Double> own = values.get(objectives.size());
            Settings settings = Settings.defaults().withRecourse(recourse -> own.add(recourse.value()));
            Map<String, Double> decisions =
                    Await.result(engine.submit(problem, settings)).variables();
            objectives.add(Await.result(engine.evaluate(problem, decisions, Settings.defaults()))
                    .objective());
        }
        assertEquals(problem.scenarios(), values.get(1).size());
        assertEquals(values.get(0), values.get(1));
        assertTrue(Double.isFinite(objectives.get(0)));
        assertEquals(objectives.get(0), objectives.get(1));
    }

    @Test
    void aComparisonWithDetailsHasTheSameBitsOnNodes() throws Exception {
        for (Problem problem :
                List.of(Problems.farmer(), Models.read(Problems.GAME).sample(4, 3))) {
            List<List<Object>> figures = new ArrayList<>();
            for (Engine engine : List.of(local, cluster)) {
                Comparison found =
                        Await.result(engine.compare(problem, Settings.defaults().withDetails(true)));
                Details details = found.solution().details().orElseThrow();
                assertTrue(
                        Double.isFinite(found.vss() + found.evpi()),
                        found.notes().toString());
                figures.add(List.of(
                        found.vss(),
                        found.evpi(),
                        found.unguardedPlan(),
                        found.solution().reducedCosts(),
                        details.means(),
                        details.meanDuals(),
                        details.quantile(problem.recourseVariables().get(0), 0.9)));
            }
            assertEquals(figures.get(0), figures.get(1));
        }
    }

    @Test
    void aSampleGrowsOnNodesAsItDoesLocally() throws Exception {
        assertSameBits(
                Models.read(Path.of("..", "examples", "newsvendor.saddle")).sample(8, 1),
                Settings.defaults().withPrecision(0.1));
    }

    @Test
    void aCallbackRunsIfItsClassesAreOnTheNodesAndOtherwiseSaysSo() throws Exception {
        double[] scale = {1.5};
        assertSameBits(Callbacks.problem(index -> Callbacks.scenario(index, scale[0])), Settings.defaults());

        Sources.compile(List.of(Files.writeString(folder.resolve("Private.java"), """
                public class Private implements dev.saddleback.ScenarioCallback {
                    public dev.saddleback.Scenario scenario(int index) {
                        return dev.saddleback.tests.Callbacks.scenario(index, 1);
                    }
                }
                """)), folder);
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            ScenarioCallback callback = (ScenarioCallback)
                    loader.loadClass("Private").getConstructor().newInstance();
            Solution solution = Await.result(cluster.submit(Callbacks.problem(callback), Settings.defaults()));
            assertEquals(Status.FAILED, solution.status());
            assertTrue(solution.message().contains("Private, which is not on a node's class path"), solution.message());
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "soak", matches = "true", disabledReason = "It mostly waits; -Dsoak runs it.")
    void aKilledCoordinatorResumesAndTheNodesServeManyJobsAndForgetThemAll() throws Exception {
        Path events = folder.resolve("events.jsonl");
        Path result = folder.resolve("result.json");
        Object[] command = {
            "solve",
            Problems.BATTERY,
            "--scenarios=300",
            "--cluster",
            ADDRESSES.get(1),
            "--nodes=3",
            "--checkpoint",
            folder,
            "--events",
            events,
            "--output",
            result
        };
        try (Jvm first = Jvm.saddleback(command)) {
            Await.until("a checkpoint", () -> Files.exists(folder.resolve(CheckpointFile.NAME)));
            first.kill();
        }
        try (Jvm second = Jvm.saddleback(command)) {
            assertEquals(0, second.exitStatus(), second.output());
        }
        assertTrue(Files.readString(events).contains("\"resumed\":true"));
        Solution expected =
                Await.result(local.submit(Models.read(Problems.BATTERY).sample(300, 1), Settings.defaults()));
        assertEquals(expected.value("capacity"), Results.readDecisions(result).get("capacity"), 1e-3);

        Crowd.twoHundredInARow(cluster);
        try (Engine another = Engine.cluster(allThreeThrough(ADDRESSES.get(2)))) {
            Crowd.sixteenAtOnce(cluster, another);
        }

        Leftovers.awaitNone(ProcessHandle.current().pid());
        for (Jvm node : NODES) {
            Leftovers.awaitNone(node.pid());
        }
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void aFrozenNodesShardsMoveAndItTakesAShareAgainWhenItThaws() throws Exception {
        Interrupted run = new Interrupted(Problems.suiting(Method.IPPGDA), Problems.by(Method.IPPGDA));
        Jobs jobs = connect(PATIENCE, 3);

        Solution solution = run.solve(jobs, count -> {
            if (count == 3) {
                NODES.get(1).freeze();
            } else if (count == 5) {
                NODES.get(1).signal("CONT");
                Await.until("the node to come back", () -> run.seen(Event.NodeJoined.class) > 0);
            }
        });

        jobs.close();
        assertRecovered(run, Method.IPPGDA, solution, 3);
        assertTrue(run.events.stream()
                .anyMatch(event ->
                        event instanceof Event.Reassigned moved && moved.node().equals(ADDRESSES.get(1))));
    }

    @Test
    @Order(Order.DEFAULT + 2)
    void theLastNodeOfThreeFinishesTheJobAndWithoutItTheNextOneFails() throws Exception {
        Interrupted run = new Interrupted(Problems.suiting(Method.INTERIOR), Problems.by(Method.INTERIOR));
        Interrupted doomed = new Interrupted(Problems.suiting(Method.IPPGDA), EngineTest.ENDLESS);
        Jobs jobs = connect(PATIENCE, 3);
        Jobs impatient = connect(Duration.ofSeconds(4), 1);

        Solution solution = run.solve(jobs, count -> {
            if (count == 5) {
                NODES.get(0).kill();
                NODES.get(1).kill();
            }
        });
        Solution stranded = doomed.solve(impatient, count -> {
            if (count == 3) {
                NODES.get(2).signal("TERM");
            }
        });

        jobs.close();
        impatient.close();
        assertRecovered(run, Method.INTERIOR, solution, 5);
        assertEquals(Status.FAILED, stranded.status());
        assertTrue(stranded.message().startsWith("No node was left"), stranded.message());
        assertTrue(Double.isFinite(stranded.objective()));
        assertTrue(doomed.seen(Event.Waiting.class) > 0);
    }

    private static void assertRecovered(Interrupted run, Method method, Solution solution, int troubledAt)
            throws Exception {
        Problems.assertClose(Await.result(local.submit(Problems.suiting(method), Problems.by(method))), solution);
        assertTrue(run.seen(Event.WorkerFailed.class) > 0 && run.seen(Event.Reassigned.class) > 0);
        double[] seconds = run.events.stream()
                .filter(Event.Iteration.class::isInstance)
                .mapToDouble(event -> ((Event.Iteration) event).seconds())
                .toArray();
        assertTrue(seconds[troubledAt] - seconds[troubledAt - 1] < 15, "the job stood still for too long");
    }

    private static void assertSameBits(Problem problem, Settings settings) throws Exception {
        Problems.assertSameBits(
                Await.result(local.submit(problem, settings)), Await.result(cluster.submit(problem, settings)));
    }

    private static ClusterSettings allThreeThrough(String contact) {
        return ClusterSettings.of(List.of(contact)).withNodes(3).withWait(PATIENCE);
    }

    private static Jobs connect(Duration patience, int nodes) {
        List<Endpoint> contacts = ADDRESSES.stream().map(Endpoint::parse).toList();
        return new Jobs(
                Client.connect(
                        new Network(contacts, Endpoint.ANY_LOOPBACK_PORT, null, nodes, patience, null, false),
                        Metrics.NONE),
                Limits.of(1),
                Metrics.NONE);
    }
}
