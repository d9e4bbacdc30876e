package dev.saddleback.tests;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Job;
import dev.saddleback.events.Event;
import dev.saddleback.formats.Models;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.stream.javadsl.Sink;
import org.junit.jupiter.api.Test;

/** The promises of the embedding API. */
class EngineTest {
    private static final Problem GAME = Problems.suiting(Method.IPPGDA);

    /** Steps so short that the job never ends by itself. */
    static final Settings ENDLESS =
            Problems.by(Method.IPPGDA).withStepX(1e-10).withStepY(1e-10).withMaxIterations(Integer.MAX_VALUE);

    @Test
    void theListenerHasHadEveryEventInOrderWhenTheResultComes() throws Exception {
        List<Event> events = new CopyOnWriteArrayList<>();
        try (Engine engine = Engine.local(2)) {
            Solution solution = Await.result(engine.submit(GAME, ENDLESS.withMaxIterations(50), events::add));

            assertEquals(Status.ITERATION_LIMIT, solution.status());
            assertEquals(new Event.Started(Method.IPPGDA, GAME.scenarios(), 2, false), events.get(0));
            for (int k = 2; k < events.size() - 1; k++) {
                assertEquals(number(events.get(k - 1)) + 1, number(events.get(k)));
            }
            assertEquals(50, number(events.get(events.size() - 2)));
            assertInstanceOf(Event.Finished.class, events.get(events.size() - 1));
        }
    }

    @Test
    void aStalledStreamHoldsNothingUpAndALateOneGetsTheEnd() throws Exception {
        try (Engine engine = Engine.local(2)) {
            Job<Solution> job = engine.submit(Problems.aimingAt(3), ENDLESS.withMaxIterations(3000));
            var unused = job.events().runWith(Sink.never(), engine.system());
            assertEquals(3000, Await.result(job).iterations());

            List<Event> late = job.events()
                    .runWith(Sink.seq(), engine.system())
                    .toCompletableFuture()
                    .get(60, SECONDS);

            assertEquals(
                    List.of("started", "iteration", "finished"),
                    late.stream().map(Event::type).toList());
        }
    }

    @Test
    void cancelTimeLimitAndCloseEachGiveTheLastPoint() throws Exception {
        Job<Solution> closed;
        try (Engine engine = Engine.local(2)) {
            Job<Solution> cancelled = iterating(engine);
            closed = iterating(engine);
            assertTrue(Leftovers.in(ProcessHandle.current().pid()));
            cancelled.cancel();
            assertStoppedAtAPoint(Status.CANCELLED, Await.result(cancelled));
            Solution limited = Await.result(engine.submit(GAME, ENDLESS.withTimeLimit(Duration.ofMillis(300))));
            assertEquals(Status.TIME_LIMIT, limited.status());
            assertFalse(closed.result().toCompletableFuture().isDone());
        }
        assertStoppedAtAPoint(
                Status.CANCELLED, closed.result().toCompletableFuture().getNow(null));
    }

    @Test
    void aRefusalFailsTheStageAndAClosedEngineTakesNoJob() {
        Engine engine = Engine.local(1);
        Job<Solution> job = engine.submit(Problems.suiting(Method.INTERIOR), Problems.by(Method.IPPGDA));
        assertInstanceOf(
                InvalidInputException.class,
                assertThrows(ExecutionException.class, () -> Await.result(job)).getCause());
        engine.close();
        assertThrows(IllegalStateException.class, () -> engine.submit(GAME, ENDLESS));
        assertThrows(InvalidInputException.class, () -> Engine.local(0));
    }

    @Test
    void resultsAreReadByMember() throws Exception {
        Problem problem = Models.parse("""
           set P = {'north', 'south'};
           stage 1;
           min var ship{P, t in 1..2};
           min var spare;
           objective: spare^2 + sum{p in P, t in 1..2} (ship[p, t] - t)^2;
           """, "ship.saddle").sample(1, 1);
        try (Engine engine = Engine.builder().workers(1).build()) {
            Solution plan = Await.result(engine.submit(problem, Settings.defaults()));

            assertEquals(2, plan.value("ship", "south", 2), 1e-6);
            assertEquals(
                    List.of("north,1", "north,2", "south,1", "south,2"),
                    List.copyOf(plan.values("ship").keySet()));
            assertThrows(InvalidInputException.class, () -> plan.value("ship", "east", 2));
            assertThrows(InvalidInputException.class, () -> plan.values("spare"));
        }
    }

    @Test
    void manyJobsGiveTheirOwnAnswersAndLeaveNothingBehind() throws Exception {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (Engine engine = Engine.local(2)) {
            Crowd.twoHundredInARow(engine);
            Crowd.sixteenAtOnce(engine);
            Leftovers.awaitNone(ProcessHandle.current().pid());
        }
        awaitNoThreadSince(before);
    }

    @Test
    void aHostedEngineLeavesItsHostRunningAndEndsWithIt() throws Exception {
        ActorSystem<Void> host = ActorSystem.create(Behaviors.empty(), "host");
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (Engine engine = Engine.on(host, 2)) {
            Problems.assertHits(4, Await.result(engine.submit(Problems.aimingAt(4), Settings.defaults())));
        }
        awaitNoThreadSince(before);

        try (Engine engine = Engine.on(host, 2)) {
            Job<Solution> job = iterating(engine);
            host.terminate();
            assertStoppedAtAPoint(Status.CANCELLED, Await.result(job));
        }
    }

    private static Job<Solution> iterating(Engine engine) throws InterruptedException {
        CountDownLatch events = new CountDownLatch(3);
        Job<Solution> job = engine.submit(GAME, ENDLESS, event -> events.countDown());
        assertTrue(events.await(60, SECONDS));
        return job;
    }

    private static void assertStoppedAtAPoint(Status status, Solution solution) {
        assertEquals(status, solution.status(), solution.message());
        assertTrue(Double.isFinite(solution.objective()));
        assertEquals(8.5, solution.value("x[1]"), 0.1);
    }

    private static int number(Event event) {
        return ((Event.Iteration) event).iteration();
    }

    private static void awaitNoThreadSince(Set<Thread> before) throws Exception {
        Await.until(
                "the engine's threads to end",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .allMatch(thread ->
                                before.contains(thread) || !thread.getName().contains("saddleback")));
    }
}
