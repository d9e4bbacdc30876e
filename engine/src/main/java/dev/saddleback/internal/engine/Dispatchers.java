package dev.saddleback.internal.engine;

import com.typesafe.config.ConfigFactory;
import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.recourse.Shards;
import dev.saddleback.internal.workers.Workplace;
import java.util.HashMap;
import java.util.Map;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.dispatch.DispatcherConfigurator;

/** Adds the engine's two dispatchers to a running actor system, so that a host needs no configuration for them. */
public final class Dispatchers {
    private static final int MOST_WORKERS = 4096;

    private Dispatchers() {}

    /** Refuses a number of workers before anything is started for them. */
    public static void check(int workers) {
        if (workers < 1 || workers > MOST_WORKERS) {
            throw new InvalidInputException(
                    "The number of workers is " + workers + ". Give 1 to " + MOST_WORKERS + ", usually one a core.");
        }
    }

    /** Workers get a fixed pool, and each takes one slice of work at a turn, so that jobs share it fairly. */
    public static Workplace workplace(ActorSystem<?> system, int workers) {
        Props computing = register(
                system,
                "saddleback-workers-" + workers,
                Map.of(
                        "executor",
                        "thread-pool-executor",
                        "thread-pool-executor.fixed-pool-size",
                        workers,
                        "throughput",
                        1));
        return new Workplace(workers, recipe -> Shards.of(recipe)::open, computing, relaying(system));
    }

    /** For actors that never block and do little. */
    public static Props relaying(ActorSystem<?> system) {
        return register(
                system,
                "saddleback-relay",
                Map.of("executor", InlineExecutor.Configurator.class.getName(), "throughput", 100));
    }

    private static Props register(ActorSystem<?> system, String id, Map<String, Object> settings) {
        var dispatchers = system.classicSystem().dispatchers();
        Map<String, Object> all = new HashMap<>(settings);
        all.put("id", id);
        // In a host, the threads end this long after the last job.
        all.put("shutdown-timeout", "500ms");
        dispatchers.registerConfigurator(
                id,
                new DispatcherConfigurator(
                        ConfigFactory.parseMap(all).withFallback(dispatchers.defaultDispatcherConfig()),
                        dispatchers.prerequisites()));
        return DispatcherSelector.fromConfig(id);
    }
}
