package dev.saddleback.internal.routing;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Sampling;
import dev.saddleback.events.Event;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.protocol.Staffing;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Effect;
import dev.saddleback.internal.questions.Eliminate;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.Substitute;
import dev.saddleback.internal.questions.WeighNewton;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.apache.pekko.actor.typed.ActorRef;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The test plays the crews. */
class RouterTest {
    private static final ActorTestKit KIT = ActorTestKit.create();
    private static final Duration SOON = Duration.ofSeconds(20);
    private static final Duration NEVER = Duration.ofHours(1);
    private static final long JOB = 7;

    private final List<Event> events = new CopyOnWriteArrayList<>();
    private ActorRef<Router.Command> router;
    private Staffing.Hire hire;
    private int answerer = 1;

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
    }

    @Test
    void lateRepeatedAndForeignAnswersAreDropped() throws Exception {
        start(1, NEVER, NEVER);
        TestProbe<Order> crew = join("a", 1);
        CompletableFuture<List<Answer<?>>> first = pose(Effect.QUERY);
        next(crew, Order.Load.class);
        long early = next(crew, Order.Ask.class).round();
        answer(JOB, early, 1, 0, 1, 2, 3, 4, 5);
        assertArrayEquals(new double[] {1, 1, 1, 1, 1, 1}, values(first));

        CompletableFuture<List<Answer<?>>> second = pose(Effect.QUERY);
        long round = next(crew, Order.Ask.class).round();
        answer(JOB, early, -1, 0, 1, 2, 3, 4, 5);
        answer(JOB + 1, round, -2, 0, 1, 2, 3, 4, 5);
        answer(JOB, round, 2, 3, 4, 5);
        answer(JOB, round, -3, 3, 4, 5);
        answer(JOB, round, 3, 0, 1, 2);

        assertArrayEquals(new double[] {3, 3, 3, 2, 2, 2}, values(second));
    }

    @Test
    void aLostAnswerIsAskedForAgain() throws Exception {
        start(1, NEVER, Duration.ofMillis(20));
        TestProbe<Order> crew = join("a", 1);
        CompletableFuture<List<Answer<?>>> reply = pose(Effect.STEP);
        next(crew, Order.Load.class);
        Order.Ask ask = next(crew, Order.Ask.class);
        answer(JOB, ask.round(), 1, 0, 2, 4);

        Order.Ask again = next(crew, Order.Ask.class);
        while (again.shards().length == 6) {
            again = next(crew, Order.Ask.class);
        }
        assertArrayEquals(new int[] {1, 3, 5}, again.shards());
        assertEquals(ask.round(), again.round());
        answer(JOB, ask.round(), 2, 1, 3, 5);

        assertArrayEquals(new double[] {1, 2, 1, 2, 1, 2}, values(reply));
    }

    @Test
    void sharesGoByCoresAndALostSitesShardsMoveWithTheJournal() throws Exception {
        start(2, NEVER, NEVER);
        TestProbe<Order> small = join("small", 1);
        TestProbe<Order> large = join("large", 2);
        CompletableFuture<List<Answer<?>>> first = pose(Effect.STEP);
        assertEquals(2, next(small, Order.Load.class).shards().length);
        int[] moving = next(large, Order.Load.class).shards();
        Order.Ask step = next(small, Order.Ask.class);
        answer(JOB, step.round(), 1, 0, 1, 2, 3, 4, 5);
        values(first);
        var unused = pose(Effect.QUERY);
        next(small, Order.Ask.class);

        hire.staffing().tell(new Staffing.Left("large", "it was silent"));

        Order.Load load = next(small, Order.Load.class);
        assertArrayEquals(moving, load.shards());
        assertEquals(List.of(step.question()), load.journal());
        assertEquals(step.after(), load.state());
        assertEquals(
                List.of(new Event.WorkerFailed("large", "it was silent"), new Event.Reassigned("small", 4)), events);
    }

    @Test
    void aNewcomerTakesItsShareOnceItHasCaughtUp() throws Exception {
        start(1, NEVER, NEVER);
        TestProbe<Order> old = join("old", 1);
        CompletableFuture<List<Answer<?>>> first = pose(Effect.QUERY);
        next(old, Order.Load.class);
        long round = next(old, Order.Ask.class).round();
        TestProbe<Order> fresh = join("fresh", 1);
        answer(JOB, round, 1, 0, 1, 2, 3, 4, 5);
        values(first);

        CompletableFuture<List<Answer<?>>> second = pose(Effect.QUERY);
        assertArrayEquals(new int[] {3, 4, 5}, next(fresh, Order.Load.class).shards());
        Order.Ask trial = next(fresh, Order.Ask.class);
        assertEquals(6, next(old, Order.Ask.class).shards().length);
        answer(JOB, trial.round(), 1, 0, 1, 2, 3, 4, 5);
        values(second);

        answerer = trial.site();
        answer(JOB, trial.round(), 1, 3, 4, 5);
        var unused = pose(Effect.QUERY);

        assertArrayEquals(new int[] {3, 4, 5}, next(old, Order.Release.class).shards());
        assertArrayEquals(new int[] {0, 1, 2}, next(old, Order.Ask.class).shards());
        assertArrayEquals(new int[] {3, 4, 5}, next(fresh, Order.Ask.class).shards());
    }

    @Test
    void aJobWaitsForItsSitesAndThenSaysWhatItLacked() {
        start(2, Duration.ofMillis(200), Duration.ofMillis(20));
        join("only", 1);
        CompletableFuture<List<Answer<?>>> reply = pose(Effect.QUERY);

        String message = assertThrows(ExecutionException.class, () -> values(reply))
                .getCause()
                .getMessage();

        assertTrue(message.startsWith("1 of the 2 nodes wanted were up after 0.2 s."), message);
        assertTrue(events.stream().anyMatch(Event.Waiting.class::isInstance));
    }

    @Test
    void heapIsAskedForInTheOrderOfNamesAndGivenUpWhileAnEarlierSiteIsFull() throws Exception {
        start(3, NEVER, NEVER);
        TestProbe<Order> last = join("c", 1);
        TestProbe<Order> first = join("a", 1);
        TestProbe<Order> middle = join("b", 1);
        CompletableFuture<Boolean> room = new CompletableFuture<>();
        router.tell(new RouterCall.Reserve(600, 0, room));
        for (TestProbe<Order> crew : List.of(first, middle, last)) {
            assertFalse(room.isDone());
            decide(crew, 200, Reply.Verdict.GRANTED);
        }
        assertTrue(room.get(20, SECONDS));

        hire.staffing().tell(new Staffing.Left("b", "it left"));
        var unused = pose(Effect.QUERY);
        Order.Reserve more = decide(first, 300, Reply.Verdict.QUEUED);
        assertEquals(0, next(last, Order.Reserve.class).bytes());
        assertTrue(events.contains(new Event.Queued("a", 1, 300)));
        hire.reports().tell(new Reply.Room(JOB, more.round(), more.site(), Reply.Verdict.GRANTED, 0, 300));
        decide(last, 300, Reply.Verdict.GRANTED);

        assertEquals(3, next(first, Order.Load.class).shards().length);
    }

    @Test
    void aNewcomerWithoutRoomHoldsNothingUpAndTakesItsShareWhenItHasSome() throws Exception {
        start(1, NEVER, NEVER);
        TestProbe<Order> old = join("b", 1);
        router.tell(new RouterCall.Reserve(600, 0, new CompletableFuture<>()));
        decide(old, 600, Reply.Verdict.GRANTED);
        TestProbe<Order> newcomer = join("a", 1);
        Order.Reserve share = decide(newcomer, 300, Reply.Verdict.QUEUED);

        CompletableFuture<List<Answer<?>>> alone = pose(Effect.QUERY);
        next(old, Order.Load.class);
        answer(JOB, next(old, Order.Ask.class).round(), 1, 0, 1, 2, 3, 4, 5);
        assertEquals(6, values(alone).length);
        hire.reports().tell(new Reply.Room(JOB, share.round(), share.site(), Reply.Verdict.GRANTED, 0, 300));
        var unused = pose(Effect.QUERY);

        assertEquals(3, next(newcomer, Order.Load.class).shards().length);
        assertTrue(events.stream().noneMatch(Event.Queued.class::isInstance));
    }

    private Order.Reserve decide(TestProbe<Order> crew, long expected, Reply.Verdict verdict) {
        Order.Reserve request = next(crew, Order.Reserve.class);
        assertEquals(expected, request.bytes());
        hire.reports().tell(new Reply.Room(JOB, request.round(), request.site(), verdict, 1, expected));
        return request;
    }

    private void start(int sites, Duration wait, Duration tick) {
        TestProbe<Staffing.Hire> pool = KIT.createTestProbe();
        router = KIT.spawn(
                Router.create(JOB, pool.ref(), new RouterTimeouts(sites, wait, tick), events::add, Metrics.NONE));
        hire = pool.receiveMessage(SOON);
        router.tell(new RouterCall.Open(new Recipe(Stage.NONE, new Scenarios.Drawn(6, 1, Sampling.MC), 1, 6, false)));
    }

    private TestProbe<Order> join(String name, int workers) {
        TestProbe<Order> crew = KIT.createTestProbe();
        hire.staffing().tell(new Staffing.Joined(name, workers, 1 << 20, crew.ref()));
        return crew;
    }

    private CompletableFuture<List<Answer<?>>> pose(Effect effect) {
        CompletableFuture<List<Answer<?>>> reply = new CompletableFuture<>();
        router.tell(new RouterCall.Pose(
                effect == Effect.STEP ? new Substitute(new double[0], false, new double[0]) : new WeighNewton(),
                0,
                6,
                reply));
        return reply;
    }

    private void answer(long job, long round, double value, int... shards) {
        List<Answer<?>> answers = Arrays.stream(shards)
                .<Answer<?>>mapToObj(shard -> new Eliminate.RightSide(new double[] {value}))
                .toList();
        hire.reports().tell(new Reply.Answers(job, round, answerer, shards, answers));
    }

    private static <T extends Order> T next(TestProbe<Order> crew, Class<T> type) {
        return crew.expectMessageClass(type, SOON);
    }

    private static double[] values(CompletableFuture<List<Answer<?>>> reply) throws Exception {
        return reply.get(20, SECONDS).stream()
                .mapToDouble(answer -> ((Eliminate.RightSide) answer).values()[0])
                .toArray();
    }
}
