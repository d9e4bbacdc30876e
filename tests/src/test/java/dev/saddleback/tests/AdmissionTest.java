package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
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
import dev.saddleback.events.NodeStatus;
import dev.saddleback.formats.Models;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

/** Jobs wait for heap and for their turn. {@link SoakTest} has the same in a heap that is really short. */
class AdmissionTest {
    private static final Problem GAME = Problems.suiting(Method.IPPGDA);

    private final Meters meters = new Meters();

    @Test
    void jobsThatFitOnlyOneByOneWaitAndCanBeStoppedThereAndPastTheBoundAreRefused() throws Exception {
        long budget = roomForOne();
        try (Engine engine = Engine.builder()
                .workers(2)
                .heapBudget(budget)
                .queueLimit(3)
                .metrics(meters.registry)
                .build()) {
            Recording holder = Recording.of(engine, GAME, EngineTest.ENDLESS);
            holder.await(Event.Iteration.class);
            List<Recording> waiting = new ArrayList<>();
            for (int position = 1; position <= 3; position++) {
                waiting.add(Recording.of(engine, GAME, Settings.defaults()));
                assertEquals(
                        new Event.Queued("local", position, (long) meters.of("heap.reserved")),
                        waiting.get(position - 1).await(Event.Queued.class));
            }
            assertThrows(RejectedExecutionException.class, () -> engine.submit(GAME, Settings.defaults()));
            assertEquals(
                    List.of(1.0, 3.0, 1.0),
                    List.of(
                            meters.of("jobs", "state", "running"),
                            meters.of("jobs", "state", "queued"),
                            meters.of("jobs.rejected")));

            waiting.get(0).job().cancel();
            assertEquals(Status.CANCELLED, waiting.get(0).result().status());
            assertEquals(
                    Status.TIME_LIMIT,
                    Await.result(engine.submit(GAME, Settings.defaults().withTimeLimit(Duration.ofMillis(200))))
                            .status());
            assertEquals(
                    Status.SOLVED,
                    Await.result(engine.submit(Models.read(Problems.GAME).sample(50, 1), Settings.defaults()))
                            .status());
            assertTrue(waiting.get(1).all(Event.Started.class).isEmpty());
            holder.job().cancel();

            Solution alone = Plain.solve(GAME);
            Problems.assertSameBits(alone, waiting.get(1).result());
            Problems.assertSameBits(alone, waiting.get(2).result());
            Await.until("the budget to be free", () -> meters.of("heap.reserved") == 0);
            assertEquals(3, meters.of("jobs.ended", "status", "solved"));
            assertEquals(2, meters.of("jobs.ended", "status", "cancelled"));
            assertTrue(meters.of("rounds") > 2 * alone.iterations());

            Job<Solution> huge = engine.submit(Models.read(Problems.GAME).sample(60_000, 1), Settings.defaults());
            Throwable refusal = assertThrows(ExecutionException.class, () -> Await.result(huge))
                    .getCause();
            assertInstanceOf(InvalidInputException.class, refusal);
            assertTrue(refusal.getMessage().contains("heap budget"), refusal.getMessage());
        }
        assertEquals(0, meters.of("heap.budget"));
    }

    @Test
    void jobsBeyondTheNumberAtOnceWaitForTheirTurnWhileTheirTimeLimitsRun() throws Exception {
        Recording left;
        try (Engine engine = Engine.builder().workers(1).jobsAtOnce(1).build()) {
            Job<Solution> first = engine.submit(GAME, EngineTest.ENDLESS);
            Recording limited = Recording.of(engine, GAME, Settings.defaults().withTimeLimit(Duration.ofMillis(100)));
            assertEquals(Status.TIME_LIMIT, limited.result().status());
            assertEquals(
                    List.of("queued", "finished"),
                    limited.events().stream().map(Event::type).toList());
            Recording next = Recording.of(engine, Problems.aimingAt(2), Settings.defaults());
            Recording last = Recording.of(engine, GAME, EngineTest.ENDLESS);
            left = Recording.of(engine, GAME, Settings.defaults());
            assertEquals(new Event.Queued("local", 3, 0), left.await(Event.Queued.class));
            assertTrue(first.id() < next.job().id());

            first.cancel();
            Problems.assertHits(2, next.result());
            last.await(Event.Iteration.class);
            left.job().cancel();
            assertEquals(Status.CANCELLED, left.result().status());
        }
        assertTrue(left.all(Event.Started.class).isEmpty());
    }

    @Test
    void twoEnginesShareTwoNodesThatHaveRoomForOneJob() throws Exception {
        long budget = roomForOne() / 2;
        try (Node first = Node.builder(ClusterSettings.of(List.of()))
                        .workers(1)
                        .heapBudget(budget)
                        .metrics(meters.registry)
                        .start();
                Node second = Node.builder(ClusterSettings.of(List.of(first.address())))
                        .workers(1)
                        .heapBudget(budget)
                        .start();
                Engine one = Engine.cluster(ClusterSettings.of(List.of(first.address(), second.address()))
                        .withNodes(2));
                Engine other = Engine.cluster(ClusterSettings.of(List.of(second.address(), first.address()))
                        .withNodes(2))) {
            Recording holder = Recording.of(one, GAME, EngineTest.ENDLESS);
            holder.await(Event.Iteration.class);
            List<Recording> waiting = new ArrayList<>();
            for (int k = 0; k < 6; k++) {
                waiting.add(Recording.of(k % 2 == 0 ? one : other, GAME, Settings.defaults()));
            }
            String site = waiting.get(0).await(Event.Queued.class).site();
            for (Recording job : waiting) {
                assertEquals(site, job.await(Event.Queued.class).site());
            }
            NodeStatus full = other.nodes(Duration.ofSeconds(60)).get(0);
            assertEquals(site, full.address());
            assertEquals(
                    6,
                    full.jobs().stream()
                            .filter(job -> job.state().equals("queued"))
                            .count());
            assertEquals(holder.job().id(), full.jobs().get(0).id());
            assertEquals(full.heapReserved(), full.jobs().get(0).heapReserved());

            holder.job().cancel();

            Solution alone = Plain.solve(GAME);
            for (Recording job : waiting) {
                Problems.assertSameBits(alone, job.result());
            }
            Await.until(
                    "the node to be idle",
                    () -> meters.of("heap.reserved") + meters.of("jobs", "state", "running") == 0);
            assertTrue(meters.of("traffic", "direction", "received") > 0);
        }
    }

    /** One and a half times what the game takes. */
    private static long roomForOne() throws Exception {
        Meters own = new Meters();
        try (Engine engine = Engine.builder().workers(2).metrics(own.registry).build()) {
            Recording.of(engine, GAME, EngineTest.ENDLESS).await(Event.Iteration.class);
            return (long) (1.5 * own.of("heap.reserved"));
        }
    }
}
