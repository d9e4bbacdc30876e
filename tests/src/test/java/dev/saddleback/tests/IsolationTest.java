package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.typesafe.config.ConfigFactory;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Job;
import dev.saddleback.events.Event;
import dev.saddleback.internal.workers.CallbackThreads;
import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.stream.javadsl.Sink;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** What a subscriber, a callback or the host does wrong stays with them. */
class IsolationTest {
    private final Semaphore gate = new Semaphore(0);

    @AfterEach
    void letGo() {
        gate.release(1_000_000);
    }

    @Test
    void subscribersThatBlockStopNeitherTimeLimitsNorOtherJobs() throws Exception {
        ActorSystem<Void> host = ActorSystem.create(
                Behaviors.empty(),
                "host",
                ConfigFactory.parseString("pekko.actor.default-dispatcher.fork-join-executor.parallelism-max = 2"));
        try (Engine own = Engine.local(2);
                Engine hosted = Engine.on(host, 2)) {
            for (Engine engine : List.of(own, hosted)) {
                int blocked = gate.getQueueLength() + (engine.equals(own) ? 12 : 2);
                List<Job<Solution>> jobs = new ArrayList<>();
                for (int k = 0; k < 12; k++) {
                    Job<Solution> job = engine.submit(
                            Problems.aimingAt(3), EngineTest.ENDLESS.withTimeLimit(Duration.ofMillis(500)));
                    var unused = job.events().runForeach(event -> gate.acquireUninterruptibly(), engine.system());
                    jobs.add(job);
                }
                Await.until("the streams to block", () -> gate.getQueueLength() >= blocked);

                Problems.assertHits(4, Await.result(engine.submit(Problems.aimingAt(4), Settings.defaults())));
                jobs.add(engine.submit(Problems.aimingAt(3), EngineTest.ENDLESS.withTimeLimit(Duration.ofMillis(100))));
                for (Job<Solution> job : jobs) {
                    assertEquals(Status.TIME_LIMIT, Await.result(job).status());
                }
            }
            letGo();
        } finally {
            host.terminate();
        }
    }

    @Test
    void aStackOverflowInAStreamCostsThatSubscriberAlone() throws Exception {
        try (Engine engine = Engine.local(2)) {
            Job<Solution> job = engine.submit(Problems.aimingAt(3), EngineTest.ENDLESS);
            var sound = job.events(Duration.ofMillis(50)).runWith(Sink.last(), engine.system());
            var overflowing = job.events().runForeach(event -> Host.overflow(0), engine.system());

            assertThrows(
                    ExecutionException.class,
                    () -> overflowing.toCompletableFuture().get(2, TimeUnit.MINUTES));
            Problems.assertHits(4, Await.result(engine.submit(Problems.aimingAt(4), Settings.defaults())));
            assertFalse(job.result().toCompletableFuture().isDone());
            job.cancel();
            assertInstanceOf(Event.Finished.class, sound.toCompletableFuture().get(2, TimeUnit.MINUTES));
        }
    }

    @Test
    void threadsInCallbacksThatNeverReturnAreReplacedAndNamedUpToTheBound() throws Exception {
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        Logger logger = (Logger) LoggerFactory.getLogger(CallbackThreads.class);
        logger.setLevel(Level.WARN);
        logger.addAppender(log);
        Meters meters = new Meters();
        Problem sound = Callbacks.problem(index -> Callbacks.scenario(index, 1));
        Problem hanging = Callbacks.problem(index -> {
            if (index == 1500) {
                gate.acquireUninterruptibly();
            }
            return Callbacks.scenario(index, 1);
        });
        try (Engine engine = Engine.builder()
                .workers(1)
                .stuckThreads(3)
                .metrics(meters.registry)
                .build()) {
            List<Job<Solution>> jobs = Stream.generate(() -> engine.submit(hanging, Settings.defaults()))
                    .limit(3)
                    .toList();
            Await.until("the callbacks to hang", () -> gate.getQueueLength() == 3);
            Problems.assertHits(4, Await.result(engine.submit(Problems.aimingAt(4), Settings.defaults())));
            jobs.forEach(Job::cancel);
            for (Job<Solution> job : jobs) {
                assertEquals(Status.CANCELLED, Await.result(job).status());
            }
            Await.until("the threads to count as stuck", () -> meters.of("threads.stuck") == 3);
            Await.until("their jobs' heap to be free", () -> meters.of("heap.reserved") == 0);

            Solution refused = Await.result(engine.submit(sound, Settings.defaults()));
            assertEquals(Status.FAILED, refused.status());
            assertTrue(refused.message().contains("3 threads are stuck"), refused.message());
            Problems.assertHits(5, Await.result(engine.submit(Problems.aimingAt(5), Settings.defaults())));

            gate.release();
            Await.until("one callback to return", () -> meters.of("threads.stuck") == 2);
            assertEquals(
                    Status.SOLVED,
                    Await.result(engine.submit(sound, Settings.defaults())).status());
            for (Job<Solution> job : jobs) {
                assertTrue(
                        log.list.stream()
                                .anyMatch(line -> line.getFormattedMessage()
                                        .startsWith("Job " + job.id() + ": the callback of scenario 1501 ")),
                        log.list.toString());
            }
        } finally {
            logger.detachAppender(log);
            logger.setLevel(null);
        }
    }

    @Test
    void theHostsPropertiesStayOutAndNoErrorEndsItsJvmAndMicrometerIsNotNeeded() throws Exception {
        String classPath = Arrays.stream(Jvm.CLASS_PATH.split(File.pathSeparator))
                .filter(entry -> !entry.contains("micrometer"))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> flags = List.of(
                "-XX:TieredStopAtLevel=1",
                "-Xmx128m",
                "-Dpekko.actor.provider=cluster",
                "-Dpekko.remote.artery.transport=none",
                "-Dpekko.actor.serializers.own=example.Missing",
                "-Dpekko.scheduler.implementation=example.Missing");
        try (Jvm host = Jvm.java(flags, classPath, Host.class.getName())) {
            assertEquals(0, host.exitStatus(), host.output());
            assertTrue(host.output().contains("The host is well."), host.output());
        }
    }
}
