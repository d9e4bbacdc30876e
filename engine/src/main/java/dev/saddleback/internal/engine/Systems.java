package dev.saddleback.internal.engine;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;

/** Starts and ends the actor systems that the library makes for itself. They read no {@code application.conf}. */
public final class Systems {
    private static final AtomicInteger COUNT = new AtomicInteger();

    private static final Map<String, Object> SETTINGS = Map.ofEntries(
            // A library neither ends the JVM nor keeps it alive.
            Map.entry("pekko.daemonic", true),
            Map.entry("pekko.jvm-exit-on-fatal-error", false),
            Map.entry("pekko.jvm-shutdown-hooks", false),
            Map.entry("pekko.coordinated-shutdown.run-by-jvm-shutdown-hook", false),
            Map.entry("pekko.loglevel", "WARNING"),
            Map.entry("pekko.stdout-loglevel", "OFF"),
            Map.entry("pekko.log-dead-letters", "off"),
            // Serialisers, streams and the receptionist start when first used, which a local job never does.
            Map.entry("pekko.library-extensions", List.of()),
            Map.entry("pekko.actor.typed.library-extensions", List.of()),
            Map.entry("pekko.actor.default-dispatcher.fork-join-executor.parallelism-min", 2),
            Map.entry("pekko.actor.default-dispatcher.fork-join-executor.parallelism-max", 8),
            Map.entry("pekko.actor.internal-dispatcher.fork-join-executor.parallelism-min", 2),
            Map.entry("pekko.actor.internal-dispatcher.fork-join-executor.parallelism-max", 4));

    private Systems() {}

    /** A name that no other system in this JVM has, so that its threads can be told from theirs. */
    static String freshName() {
        return "saddleback" + COUNT.incrementAndGet();
    }

    public static <T> ActorSystem<T> start(Behavior<T> guardian, String name, Config settings) {
        return ActorSystem.create(guardian, name, settings.withFallback(ConfigFactory.parseMap(SETTINGS)));
    }

    /** Waits a few seconds at most: a worker that is stuck in a user's code cannot be stopped. */
    public static void stop(ActorSystem<?> system) {
        system.terminate();
        await(system.getWhenTerminated(), Duration.ofSeconds(5));
    }

    /** The same for a system with a {@link #freshName}, whose threads are awaited too. */
    static void stopWithThreads(ActorSystem<?> system) {
        stop(system);
        Thread[] all = new Thread[2 * Thread.activeCount() + 16];
        List<Thread> live = Arrays.asList(all).subList(0, Thread.enumerate(all));
        String prefix = system.name() + "-";
        Threads.awaitEnd(
                live.stream()
                        .filter(thread -> thread.getName().startsWith(prefix))
                        .toList(),
                Duration.ofSeconds(1));
    }

    /** Whether the stage completed in time, in whatever way. */
    static boolean await(CompletionStage<?> stage, Duration limit) {
        try {
            stage.toCompletableFuture().get(limit.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (ExecutionException e) {
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
