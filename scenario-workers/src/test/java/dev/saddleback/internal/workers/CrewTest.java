package dev.saddleback.internal.workers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Sampling;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.protocol.Reply.Severity;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Corrector;
import dev.saddleback.internal.questions.Eliminate;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.ScenarioException;
import dev.saddleback.internal.questions.Shard;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Props;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class CrewTest {
    private static final ActorTestKit KIT = ActorTestKit.create();
    private static final Duration SOON = Duration.ofSeconds(20);
    private static final Scenarios DATA = new Scenarios.Drawn(40, 1, Sampling.MC);
    private static final Recipe RECIPE = new Recipe(Stage.NONE, DATA, 10, 4, false);

    private final TestProbe<Reply> router = KIT.createTestProbe();

    /** Runs at each piece of work, and says whether that was the last. */
    private volatile BooleanSupplier piece = () -> true;

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
    }

    @Test
    void eachWorkerAnswersForItsShardsInOneReport() {
        ActorRef<Order> crew = crew(2);
        crew.tell(load(1, 0));
        crew.tell(ask(1, 5, 0, 1));

        Reply.Answers one = next(Reply.Answers.class);
        Reply.Answers other = next(Reply.Answers.class);

        assertArrayEquals(new int[] {0, 2}, (one.shards()[0] == 0 ? one : other).shards());
        assertArrayEquals(new int[] {1, 3}, (one.shards()[0] == 0 ? other : one).shards());
    }

    @Test
    void anIdleWorkerDoesWhatABusyOneHasNotBegun() {
        holdTheFirstPieceUntilTheFourth(() -> {});
        ActorRef<Order> crew = crew(2);
        crew.tell(load(1, 0));
        crew.tell(ask(1, 5, 0, 1));

        for (int worker = 0; worker < 2; worker++) {
            assertEquals(
                    List.of(5.0, 5.0),
                    next(Reply.Answers.class).answers().stream()
                            .map(answer -> ((Eliminate.RightSide) answer).values()[0])
                            .toList());
        }
    }

    @Test
    void whatAHelperMeetsIsReportedByTheOwner() {
        holdTheFirstPieceUntilTheFourth(() -> {
            throw new InvalidInputException("no");
        });
        ActorRef<Order> crew = crew(2);
        crew.tell(load(1, 0));
        crew.tell(ask(1, 5, 0, 1));

        Reply one = next(Reply.class);
        Reply other = next(Reply.class);
        assertEquals(Set.of(Reply.Answers.class, Reply.Failure.class), Set.of(one.getClass(), other.getClass()));
    }

    @Test
    void aRepeatedOrLateOrderTakesNoSecondStep() {
        ActorRef<Order> crew = crew(1);
        crew.tell(load(1, 0));
        crew.tell(ask(1, 5, 0, 1));
        assertEquals(5, total());
        crew.tell(load(1, 0));
        crew.tell(ask(1, 5, 0, 1));
        assertEquals(5, total());
        crew.tell(ask(2, 1, 1, 2));
        assertEquals(6, total());

        crew.tell(load(1, 0));
        crew.tell(ask(1, 5, 0, 1));
        crew.tell(ask(3, 1, 2, 3));

        assertEquals(7, total());
    }

    @Test
    void aShardThatIsAbsentOrMissedAStepIsReportedMissing() {
        ActorRef<Order> crew = crew(1);
        crew.tell(ask(1, 5, 0, 1));
        assertEquals(4, next(Reply.Missing.class).shards().length);
        crew.tell(load(1, 0));
        crew.tell(ask(2, 1, 1, 2));
        assertEquals(4, next(Reply.Missing.class).shards().length);

        crew.tell(load(2, 1, step(5)));
        crew.tell(ask(2, 1, 1, 2));

        assertEquals(6, total());
    }

    @Test
    void evenAnErrorOnlyRestartsTheWorker() {
        ActorRef<Order> crew = crew(1);
        piece = () -> {
            throw new StackOverflowError();
        };
        crew.tell(load(1, 0));
        crew.tell(ask(1, 5, 0, 1));
        assertEquals(Severity.CRASH, next(Reply.Failure.class).severity());
        piece = () -> true;

        crew.tell(ask(1, 5, 0, 1));
        assertEquals(4, next(Reply.Missing.class).shards().length);
        crew.tell(load(1, 0));
        crew.tell(ask(1, 5, 0, 1));

        assertEquals(5, total());
    }

    @Test
    void failuresThatARestartCannotCureSaySo() {
        assertEquals(Severity.REFUSAL, failure(new InvalidInputException("no")).severity());
        assertEquals(Severity.FATAL, failure(new ScenarioException(6, "is NaN")).severity());
        Reply.Failure memory = failure(new ScenarioException(6, new OutOfMemoryError()));
        assertEquals(Severity.FATAL, memory.severity());
        assertTrue(memory.message().contains("-Xmx"));
    }

    @Test
    void endlessWorkDoesNotKeepACrewFromStopping() throws InterruptedException {
        CountDownLatch working = new CountDownLatch(1);
        piece = () -> {
            working.countDown();
            return false;
        };
        ActorRef<Order> crew = crew(2);
        crew.tell(load(1, 0));
        crew.tell(ask(1, 5, 0, 1));
        working.await();

        crew.tell(new Order.Dismiss(1, 1));

        router.expectTerminated(crew, SOON);
    }

    /** Each of two workers has two pieces, so the fourth is done only if it changes hands. */
    private void holdTheFirstPieceUntilTheFourth(Runnable fourth) {
        AtomicInteger begun = new AtomicInteger();
        CompletableFuture<Boolean> reached = new CompletableFuture<>();
        piece = () -> {
            int number = begun.incrementAndGet();
            if (number == 4) {
                reached.complete(true);
                fourth.run();
            }
            return number > 1 || reached.join();
        };
    }

    private Reply.Failure failure(RuntimeException thrown) {
        piece = () -> {
            throw thrown;
        };
        ActorRef<Order> crew = crew(1);
        crew.tell(load(1, 0));
        crew.tell(ask(1, 5, 0, 1));
        return next(Reply.Failure.class);
    }

    private <T extends Reply> T next(Class<T> type) {
        return router.expectMessageClass(type, SOON);
    }

    private double total() {
        return ((Eliminate.RightSide) next(Reply.Answers.class).answers().get(3)).values()[0];
    }

    private ActorRef<Order> crew(int workers) {
        Workplace workplace = new Workplace(
                new Resources(
                        workers,
                        new HeapBudget(OptionalLong.empty(), 1),
                        new CallbackThreads(workers, 1),
                        Metrics.NONE),
                recipe -> (shard, data) -> adder(),
                Props.empty(),
                Props.empty());
        return KIT.spawn(Crew.create(1, router.ref(), workplace));
    }

    /** A shard that answers with the sum of all it was ever sent. */
    private Shard adder() {
        double[] total = {0};
        return question -> {
            total[0] += ((Eliminate) question).weight();
            return new Shard.Work() {
                @Override
                public boolean advance() {
                    return piece.getAsBoolean();
                }

                @Override
                public Answer<?> answer() {
                    return new Eliminate.RightSide(total.clone());
                }
            };
        };
    }

    private static Question<?> step(double value) {
        return new Eliminate(new double[0], value, new Corrector.Refinement());
    }

    private static Order load(long round, long state, Question<?>... journal) {
        return new Order.Load(
                1,
                round,
                0,
                RECIPE,
                new int[] {0, 1, 2, 3},
                Collections.nCopies(4, DATA),
                Arrays.asList(journal),
                state);
    }

    private static Order ask(long round, double value, long before, long after) {
        return new Order.Ask(1, round, 1, new int[] {0, 1, 2, 3}, step(value), before, after);
    }
}
