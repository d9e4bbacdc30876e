package dev.saddleback.internal.engine;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.impl.ConfigImpl;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.pekko.actor.BootstrapSetup;
import org.apache.pekko.actor.setup.ActorSystemSetup;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.slf4j.LoggerFactory;

/** Starts and ends the actor systems that the library makes for itself. They take no setting from the host. */
public final class ActorSystems {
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
            // These two run users' streams alone. One that blocks costs a thread, and one that throws only itself.
            Map.entry("pekko.actor.default-dispatcher", Dispatchers.guarded(0)),
            Map.entry("pekko.actor.default-blocking-io-dispatcher", Dispatchers.guarded(0)),
            Map.entry(Dispatchers.CONTROL, Dispatchers.guarded(Dispatchers.CONTROL_THREADS)),
            Map.entry("pekko.actor.internal-dispatcher.fork-join-executor.parallelism-min", 2),
            Map.entry("pekko.actor.internal-dispatcher.fork-join-executor.parallelism-max", 4));

    private ActorSystems() {}

    static ActorSystem<Void> local() {
        return start(Behaviors.empty(), "saddleback", ConfigFactory.empty(), List.of("remote", "cluster"));
    }

    public static <T> ActorSystem<T> networked(Behavior<T> guardian, String name, Config settings) {
        return start(guardian, name, settings, List.of());
    }

    /** Waits for the system and its threads, but only seconds: a worker that is stuck in a user's code cannot end. */
    public static void stop(ActorSystem<?> system) {
        // A thread that is about to end is no longer listed, so the list is taken before as well.
        List<Thread> threads = new ArrayList<>(threadsOf(system));
        system.terminate();
        await(system.getWhenTerminated(), Duration.ofSeconds(5));
        threads.addAll(threadsOf(system));
        Threads.awaitEnd(threads, Duration.ofSeconds(2));
    }

    private static List<Thread> threadsOf(ActorSystem<?> system) {
        ClassLoader loader = system.dynamicAccess().classLoader();
        Thread[] all = new Thread[2 * Thread.activeCount() + 16];
        return Arrays.stream(all, 0, Thread.enumerate(all))
                .filter(thread -> loader.equals(thread.getContextClassLoader()))
                .filter(thread -> thread.getName().startsWith(system.name() + "-"))
                .toList();
    }

    private static synchronized <T> ActorSystem<T> start(
            Behavior<T> guardian, String name, Config settings, List<String> unused) {
        // SLF4J complains if several of Pekko's threads start it at once.
        LoggerFactory.getILoggerFactory();
        ClassLoader loader = new SystemLoader(unused);
        Config reference = ConfigFactory.systemProperties()
                .withoutPath("pekko")
                .withFallback(ConfigFactory.parseResources(loader, "reference.conf"))
                .resolve();
        Config all = settings.withFallback(ConfigFactory.parseMap(SETTINGS)).withFallback(reference);
        // Pekko adds the loader's default reference, which would include the host's -Dpekko.* properties. Every key is
        // set already, and with this entry in the library's cache, keys that Pekko does not list stay out as well.
        ConfigImpl.computeCachedConfig(loader, "defaultReference", () -> reference);
        return ActorSystem.apply(
                guardian,
                name,
                ActorSystemSetup.create(BootstrapSetup.create(all).withClassloader(loader)),
                DispatcherSelector.fromConfig(Dispatchers.CONTROL));
    }

    /** Whether the stage completed in time, in whatever way. */
    public static boolean await(CompletionStage<?> stage, Duration limit) {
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
