package dev.saddleback.internal.coordinator;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Sampling;
import dev.saddleback.Status;
import dev.saddleback.events.Event;
import dev.saddleback.internal.checkpoint.CheckpointFile;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.protocol.Staffing;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Corrector;
import dev.saddleback.internal.questions.Eliminate;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.ScenarioException;
import dev.saddleback.internal.questions.Shard;
import dev.saddleback.internal.routing.RouterTimeouts;
import dev.saddleback.internal.workers.CallbackThreads;
import dev.saddleback.internal.workers.Crew;
import dev.saddleback.internal.workers.HeapBudget;
import dev.saddleback.internal.workers.LocalPool;
import dev.saddleback.internal.workers.Resources;
import dev.saddleback.internal.workers.Workplace;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole jobs on real workers, with shards whose answers depend on every step they have taken. */
class CoordinatorTest {
    private static final ActorTestKit KIT = ActorTestKit.create();
    private static final ExecutorService THREADS = Executors.newCachedThreadPool();
    private static final int SHARDS = 23;
    private static final Recipe RECIPE =
            new Recipe(Stage.NONE, new Scenarios.Drawn(SHARDS, 1, Sampling.MC), 1, SHARDS, false);

    private final List<Event> events = new CopyOnWriteArrayList<>();
    private volatile IntConsumer beforeWork = shard -> {};
    private Optional<Duration> timeLimit = Optional.empty();
    private Optional<Supplier<CheckpointFile>> checkpoint = Optional.empty();
    private ActorRef<Coordinator.Command> coordinator;

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
        THREADS.shutdownNow();
    }

    @Test
    void anyNumberOfWorkersGivesTheSameBits() throws Exception {
        double one = run(local(1), CoordinatorTest::iterate).value();
        assertTrue(Double.isFinite(one));
        assertEquals(one, run(local(2), CoordinatorTest::iterate).value());
        assertEquals(one, run(local(7), CoordinatorTest::iterate).value());
    }

    @Test
    void aCrashInMidRoundChangesNothing() throws Exception {
        double expected = run(local(3), CoordinatorTest::iterate).value();
        AtomicInteger calls = new AtomicInteger();
        beforeWork = shard -> {
            if (calls.incrementAndGet() == 5 * SHARDS + 11) {
                throw new ScenarioException(shard, new IllegalStateException("once"));
            }
        };

        assertEquals(expected, run(local(3), CoordinatorTest::iterate).value());
        assertEquals(
                1, events.stream().filter(Event.WorkerFailed.class::isInstance).count());
    }

    @Test
    void lostRepeatedAndReorderedMessagesChangeNothing() throws Exception {
        double expected = run(local(3), CoordinatorTest::iterate).value();
        for (int seed = 0; seed < 3; seed++) {
            assertEquals(
                    expected, run(unreliable(seed), CoordinatorTest::iterate).value());
        }
    }

    @Test
    void sitesThatComeAndGoChangeNothing() throws Exception {
        double expected = run(local(3), CoordinatorTest::iterate).value();
        beforeWork = shard -> LockSupport.parkNanos(500_000);
        for (int seed = 0; seed < 5; seed++) {
            assertEquals(expected, run(changing(seed), CoordinatorTest::iterate).value());
        }
        assertTrue(events.stream().anyMatch(Event.Reassigned.class::isInstance));
    }

    @Test
    void aScenarioThatAlwaysThrowsFailsTheJobByName() throws Exception {
        beforeWork = shard -> {
            if (shard == 16) {
                throw new ScenarioException(shard, new IllegalStateException("always"));
            }
        };

        Script.Ending ending = run(local(2), CoordinatorTest::iterate);

        assertEquals(Status.FAILED, ending.status());
        assertTrue(ending.message().startsWith("scenario 17 threw java.lang.IllegalStateException: always"));
    }

    @Test
    void aShardsRefusalRefusesTheJob() {
        beforeWork = shard -> {
            throw new InvalidInputException("not convex");
        };

        Throwable cause = assertThrows(ExecutionException.class, () -> run(local(2), CoordinatorTest::iterate))
                .getCause();

        assertInstanceOf(InvalidInputException.class, cause);
        assertEquals("not convex", ((Event.Finished) events.get(events.size() - 1)).message());
    }

    @Test
    void answersAreHandedOverInShardOrder() throws Exception {
        List<Integer> order = new ArrayList<>();
        run(local(3), session -> {
            session.open(RECIPE);
            session.askEach(step(1), answer -> order.add((int) answer.values()[1]));
            return 0;
        });
        assertEquals(IntStream.range(0, SHARDS).boxed().toList(), order);
    }

    @Test
    void anErrorOnTheProgramsThreadEndsOnlyTheJob() throws Exception {
        Script.Ending ending = run(local(1), session -> {
            throw new StackOverflowError();
        });
        assertEquals(Status.FAILED, ending.status());
        assertTrue(ending.message().contains("StackOverflowError"));
    }

    @Test
    void aProgramThatIgnoresItsTimeLimitIsAbandoned() throws Exception {
        timeLimit = Optional.of(Duration.ofMillis(50));
        CompletableFuture<Double> never = new CompletableFuture<>();

        Script.Ending ending = run(local(1), session -> never.join());

        never.complete(0.0);
        assertEquals(Status.TIME_LIMIT, ending.status());
    }

    @Test
    void aCancelledJobSavesWhereItWas(@TempDir Path folder) throws Exception {
        checkpoint = Optional.of(() -> new CheckpointFile(folder, new byte[] {1}));
        CountDownLatch saved = new CountDownLatch(1);
        AtomicInteger last = new AtomicInteger();
        CompletableFuture<Script.Ending> outcome = start(local(2), session -> {
            while (true) {
                double[] iteration = {last.incrementAndGet()};
                if (session.saveDue()) {
                    session.save(new Snapshot(Map.of("k", iteration), List.of()));
                    saved.countDown();
                }
                session.poll();
            }
        });
        saved.await();

        coordinator.tell(Coordinator.Cancel.INSTANCE);

        assertEquals(Status.CANCELLED, outcome.get(30, SECONDS).status());
        assertEquals(
                last.get(),
                run(local(1), session -> session.resumed().state().get("k")[0]).value());
    }

    private static double iterate(Session session) {
        double point = 1;
        for (int recipe = 0; recipe < 2; recipe++) {
            session.open(RECIPE);
            for (int k = 0; k < 8; k++) {
                point = Math.sin(session.ask(step(point)).values()[0]);
            }
            double[] sum = {0};
            session.askEach(step(point), answer -> sum[0] += answer.values()[0]);
            point = Math.sin(sum[0] + session.ask(step(point)).values()[0]);
        }
        return point;
    }

    private static Eliminate step(double value) {
        return new Eliminate(new double[0], value, new Corrector.Refinement());
    }

    private Workplace workplace(int workers) {
        return new Workplace(
                new Resources(
                        workers,
                        new HeapBudget(OptionalLong.empty(), 1),
                        new CallbackThreads(workers, 1),
                        Metrics.NONE),
                recipe -> (shard, data) -> shard(shard),
                Props.empty(),
                Props.empty());
    }

    private Shard shard(int index) {
        double[] state = {index + 0.1};
        return question -> new Shard.Work() {
            @Override
            public boolean advance() {
                beforeWork.accept(index);
                state[0] = 1.7 * state[0] + ((Eliminate) question).weight();
                return true;
            }

            @Override
            public Answer<?> answer() {
                return new Eliminate.RightSide(new double[] {state[0], index});
            }
        };
    }

    private ActorRef<Staffing.Hire> local(int workers) {
        return KIT.spawn(LocalPool.create(workplace(workers)));
    }

    private ActorRef<Staffing.Hire> unreliable(int seed) {
        return KIT.spawn(Behaviors.receive((context, hire) -> {
            ActorRef<Reply> reports = context.spawnAnonymous(mangling(hire.reports(), seed));
            ActorRef<Order> crew = context.spawnAnonymous(Crew.create(hire.job(), reports, workplace(3)));
            hire.staffing().tell(new Staffing.Joined("far", 3, 1, context.spawnAnonymous(mangling(crew, seed + 100))));
            return Behaviors.same();
        }));
    }

    /** One site stays. Two others join and leave, 40 times in all, a few milliseconds apart. */
    private ActorRef<Staffing.Hire> changing(int seed) {
        Random random = new Random(seed);
        return KIT.spawn(Behaviors.receive((context, hire) -> {
            boolean[] present = new boolean[3];
            for (int change = 0; change <= 40; change++) {
                int site = change == 0 ? 0 : 1 + random.nextInt(2);
                present[site] = !present[site];
                Staffing news = present[site]
                        ? new Staffing.Joined(
                                "site " + site,
                                2,
                                1,
                                context.spawnAnonymous(Crew.create(hire.job(), hire.reports(), workplace(2))))
                        : new Staffing.Left("site " + site, "it left");
                var unused = context.scheduleOnce(Duration.ofMillis(12L * change), hire.staffing(), news);
            }
            return Behaviors.same();
        }));
    }

    /** Loses a message, repeats it, or holds it back. */
    private static <T> Behavior<T> mangling(ActorRef<T> target, int seed) {
        Random random = new Random(seed);
        return Behaviors.receive((context, message) -> {
            int fate = random.nextInt(10);
            if (fate < 2) {
                var unused = context.scheduleOnce(Duration.ofMillis(random.nextInt(40)), target, message);
            }
            if (fate != 1 && fate != 2) {
                target.tell(message);
            }
            return Behaviors.same();
        });
    }

    private Script.Ending run(ActorRef<Staffing.Hire> pool, ToDoubleFunction<Session> body) throws Exception {
        return start(pool, body).get(60, SECONDS);
    }

    private CompletableFuture<Script.Ending> start(ActorRef<Staffing.Hire> pool, ToDoubleFunction<Session> body) {
        Task<Script.Ending> task = new Task<>(
                1, System.nanoTime(), new Script(body), timeLimit, checkpoint, events::add, new CompletableFuture<>());
        RouterTimeouts patience = new RouterTimeouts(1, Duration.ofMinutes(1), Duration.ofMillis(10));
        coordinator = KIT.spawn(
                Coordinator.create(task, new Facilities(pool, patience, Props.empty(), THREADS, Metrics.NONE)));
        return task.outcome();
    }
}
