package dev.saddleback.internal.cluster;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Result;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.events.Event;
import dev.saddleback.formats.Models;
import dev.saddleback.internal.engine.Jobs;
import dev.saddleback.internal.engine.Limits;
import dev.saddleback.internal.engine.Submission;
import dev.saddleback.internal.job.Program;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.MemberStatus;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Nodes in this JVM, on loopback. */
class MembershipTest {
    private static final String VERSION = "1.0";

    private final List<Runnable> closers = new ArrayList<>();

    @AfterEach
    void stop() {
        closers.forEach(Runnable::run);
    }

    @Test
    void aDownedFirstSeedFinishesItsJobAndThenComesBackByItselfAndAnEngineFindsItAgain() throws Exception {
        NodeKeeper seed = node(VERSION);
        NodeKeeper other = node(VERSION, seed);
        Jobs engine = engine(2, other);
        await(() -> membersUp(seed) == 2 && membersUp(other) == 2);
        TwoStage game = TwoStage.of(
                Models.read(Path.of("..", "examples", "game.saddle")).sample(64, 1));
        Settings endless = Settings.defaults()
                .withMethod(Method.IPPGDA)
                .withStepX(1e-10)
                .withStepY(1e-10)
                .withMaxIterations(Integer.MAX_VALUE);
        AtomicReference<Event.Iteration> latest = new AtomicReference<>();
        List<Event> others = new CopyOnWriteArrayList<>();
        Submission<Solution> job = engine.solve(Programs.solve(game, endless), game, endless, event -> {
            if (event instanceof Event.Iteration iteration) {
                latest.set(iteration);
            } else {
                others.add(event);
            }
        });
        await(() -> latest.get() != null);
        ActorSystem<?> downed = seed.system();

        cluster(other).down(cluster(seed).selfAddress());
        await(() -> cluster(seed).isTerminated());
        // An idle node would have restarted by then.
        double later = latest.get().seconds() + 4;
        await(() -> latest.get().seconds() > later);
        assertEquals(List.of("started"), others.stream().map(Event::type).toList());
        assertFalse(downed.whenTerminated().isCompleted());
        job.cancel();

        await(() -> downed.whenTerminated().isCompleted() && membersUp(seed) == 2 && membersUp(other) == 2);
        assertEquals(Status.SOLVED, muster(engine).status());
    }

    @Test
    void twoClustersThatMeetBecomeOne() throws Exception {
        NodeKeeper elder = node(VERSION);
        NodeKeeper younger = node(VERSION);
        await(() -> membersUp(elder) == 1 && membersUp(younger) == 1);

        NodeKeeper between = node(VERSION, elder, younger);

        await(() -> membersUp(elder) == 3 && membersUp(younger) == 3 && membersUp(between) == 3);
    }

    @Test
    void aNodeOfAnotherVersionIsRefusedAndClosingLeavesNoThread() throws Exception {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        NodeKeeper old = node("0.9");

        Result result = muster(engine(1, old));

        assertEquals(Status.FAILED, result.status());
        assertTrue(result.message().contains("runs Saddleback 0.9, and this coordinator 1.0"), result.message());
        stop();
        await(() -> Thread.getAllStackTraces().keySet().stream()
                .allMatch(thread -> before.contains(thread) || !thread.getName().startsWith("saddleback")));
    }

    @Test
    void aPortInUseIsExplained() {
        Network taken = network(1).boundTo(Endpoint.parse(node(VERSION).address()));
        String message = assertThrows(
                        InvalidInputException.class,
                        () -> NodeKeeper.start(taken, Limits.of(1).resources(Metrics.NONE)))
                .getMessage();
        assertTrue(message.contains("the port is taken"), message);
    }

    private record Mustered(Status status, String message, double seconds) implements Result {}

    /** Runs a job that only waits for its nodes. */
    private static Result muster(Jobs engine) throws Exception {
        Program<Result> program = new Program<>() {
            @Override
            public Result run(Session session) {
                session.started(Method.INTERIOR, 1);
                return abandon(Status.SOLVED, "");
            }

            @Override
            public Result abandon(Status status, String reason) {
                return new Mustered(status, reason, 0);
            }
        };
        return engine.run(program, Settings.defaults())
                .result()
                .toCompletableFuture()
                .get(90, SECONDS);
    }

    private NodeKeeper node(String version, NodeKeeper... seeds) {
        NodeKeeper node = NodeKeeper.start(network(1, seeds), Limits.of(1).resources(Metrics.NONE), version);
        closers.add(node::close);
        return node;
    }

    private Jobs engine(int nodes, NodeKeeper contact) {
        Jobs jobs =
                new Jobs(Client.connect(network(nodes, contact), Metrics.NONE, VERSION), Limits.of(1), Metrics.NONE);
        closers.add(jobs::close);
        return jobs;
    }

    private static Network network(int nodes, NodeKeeper... contacts) {
        List<Endpoint> endpoints = Arrays.stream(contacts)
                .map(node -> Endpoint.parse(node.address()))
                .toList();
        return new Network(endpoints, Endpoint.ANY_LOOPBACK_PORT, null, nodes, Duration.ofSeconds(80), null, false);
    }

    private static Cluster cluster(NodeKeeper node) {
        return Cluster.get(node.system().classicSystem());
    }

    private static int membersUp(NodeKeeper node) {
        int up = 0;
        for (var member : cluster(node).state().getMembers()) {
            up += member.status().equals(MemberStatus.up()) ? 1 : 0;
        }
        return up;
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        long end = System.nanoTime() + SECONDS.toNanos(90);
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() - end < 0, "the nodes did not get there");
            Thread.sleep(50);
        }
    }
}
