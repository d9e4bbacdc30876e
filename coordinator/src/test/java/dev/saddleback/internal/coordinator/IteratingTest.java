package dev.saddleback.internal.coordinator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.Problem;
import dev.saddleback.ProblemBuilder;
import dev.saddleback.Scenario;
import dev.saddleback.Settings;
import dev.saddleback.Shape;
import dev.saddleback.SmoothFunction;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.events.Event;
import dev.saddleback.internal.job.Program;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.protocol.Staffing;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Multipliers;
import dev.saddleback.internal.questions.SolveRecourse;
import dev.saddleback.internal.routing.RouterTimeouts;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Props;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The coordinator runs a real IPPGDA, and the test plays the one worker. */
class IteratingTest {
    private static final ActorTestKit KIT = ActorTestKit.create();
    private static final String JOB_THREAD = "job thread";
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> new Thread(task, JOB_THREAD));
    private static final Duration SOON = Duration.ofSeconds(20);
    private static final SimpleMatrix ONE = SimpleMatrix.identity(1);

    private final TestProbe<Order> crew = KIT.createTestProbe();
    private final List<String> stepThreads = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Solution> outcome = new CompletableFuture<>();
    private ActorRef<Coordinator.Command> coordinator;
    private Staffing.Hire hire;

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
        THREADS.shutdownNow();
    }

    /** With psi1 = x^2 / 2 - y^2 / 2 and step sizes of 1/2, a step is x -= (x + T'px) / 2 and y += (-y - A'py) / 2. */
    @Test
    void theActorTakesOneStepForEachAnswer() throws Exception {
        start(problem());
        Order.Ask ask = asked(8, 4);
        answer(ask, 2, 6);
        ask = asked(3, 5);
        answer(ask, 1, -1);
        Order.Ask late = ask;
        ask = asked(1, 2);
        answer(late, 100, 100);
        answer(ask, -3, 4);
        asked(2, 3);

        coordinator.tell(Coordinator.Cancel.INSTANCE);
        Solution last = outcome.get(20, TimeUnit.SECONDS);
        assertEquals(List.of(1.0, 2.0), List.copyOf(last.variables().values()));
        // The program makes the first pass and hands over. No thread of the job's runs after that.
        assertEquals(
                List.of(true, false, false),
                stepThreads.stream().map(JOB_THREAD::equals).toList());
    }

    @Test
    void aFirstStageCallbackThatHangsDoesNotHoldUpACancel() throws Exception {
        CountDownLatch hanging = new CountDownLatch(1);
        CompletableFuture<Double> never = new CompletableFuture<>();
        start(problem().smooth(new SmoothFunction() {
            @Override
            public double value(double[] point) {
                if (point[0] == 3) {
                    hanging.countDown();
                    return never.join();
                }
                return 0;
            }

            @Override
            public double[] gradient(double[] point) {
                return new double[2];
            }

            @Override
            public SimpleMatrix hessian(double[] point) {
                return new SimpleMatrix(2, 2);
            }
        }));
        answer(asked(8, 4), 2, 6);
        answer(asked(3, 5), 1, -1);
        hanging.await();
        coordinator.tell(Coordinator.Cancel.INSTANCE);
        assertEquals(Status.CANCELLED, outcome.get(20, TimeUnit.SECONDS).status());
        never.complete(0.0);
    }

    private static ProblemBuilder problem() {
        return Problem.builder(1, 1)
                .minObjective(ONE, ONE.scale(0))
                .maxObjective(ONE, ONE.scale(0))
                .start(new double[] {8}, new double[] {4})
                .scenarios(1, Shape.of(1, 1, 1, 1), index -> new Scenario());
    }

    private void start(ProblemBuilder problem) {
        Program<Solution> program = Programs.solve(
                TwoStage.of(problem.build()), Settings.defaults().withStepX(0.5).withStepY(0.5));
        Consumer<Event> events = event -> {
            if (event instanceof Event.Iteration) {
                stepThreads.add(Thread.currentThread().getName());
            }
        };
        TestProbe<Staffing.Hire> pool = KIT.createTestProbe();
        RouterTimeouts neverAskAgain = new RouterTimeouts(1, Duration.ofHours(1), Duration.ofHours(1));
        coordinator = KIT.spawn(Coordinator.create(
                new Task<>(1, System.nanoTime(), program, Optional.empty(), Optional.empty(), events, outcome),
                new Facilities(pool.ref(), neverAskAgain, Props.empty(), THREADS, Metrics.NONE)));
        hire = pool.receiveMessage(SOON);
        hire.staffing().tell(new Staffing.Joined("here", 1, 1L << 30, crew.ref()));
        crew.expectMessageClass(Order.Load.class, SOON);
    }

    /** Waits for the paper's question, which must be at this point. Those that set the workers up get empty answers. */
    private Order.Ask asked(double x1, double y1) {
        while (true) {
            Order.Ask ask = crew.expectMessageClass(Order.Ask.class, SOON);
            if (ask.question() instanceof SolveRecourse question) {
                assertArrayEquals(new double[] {x1, y1}, new double[] {question.x1()[0], question.y1()[0]});
                return ask;
            }
            reply(ask, ask.question().none());
        }
    }

    private void answer(Order.Ask ask, double... gradient) {
        reply(ask, new Multipliers(1, 0, gradient, new double[2], new double[0], 0, 0));
    }

    private void reply(Order.Ask ask, Answer<?> answer) {
        hire.reports().tell(new Reply.Answers(1, ask.round(), ask.site(), ask.shards(), List.of(answer)));
    }
}
