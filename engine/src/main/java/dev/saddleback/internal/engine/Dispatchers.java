package dev.saddleback.internal.engine;

import com.typesafe.config.ConfigFactory;
import dev.saddleback.internal.recourse.Shards;
import dev.saddleback.internal.workers.Resources;
import dev.saddleback.internal.workers.Workplace;
import java.util.HashMap;
import java.util.Map;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.dispatch.DispatcherConfigurator;

/**
 * Adds the engine's dispatchers to a running actor system, so that a host needs no configuration for them. No actor of
 * ours runs on another one, where users' streams could starve it, or where its error could end the JVM.
 */
public final class Dispatchers {
    static final String CONTROL = "saddleback-control";

    /** A coordinator's step is short, so a few threads beside the cores keep every timer prompt. */
    static final int CONTROL_THREADS = Runtime.getRuntime().availableProcessors() + 2;

    private Dispatchers() {}

    /** Workers get a fixed pool, and each takes one slice of work at a turn, so that jobs share it fairly. */
    public static Workplace workplace(ActorSystem<?> system, Resources resources) {
        Props computing =
                register(system, "saddleback-workers-" + resources.workers(), guarded(resources.workers()), 1);
        return new Workplace(resources, recipe -> Shards.of(recipe)::open, computing, relaying(system));
    }

    /** For actors that never block and do little. */
    public static Props relaying(ActorSystem<?> system) {
        return register(
                system, "saddleback-relay", Map.of("executor", InlineExecutor.Configurator.class.getName()), 100);
    }

    /** For links, of which one may take seconds over a large table while the others have to beat. */
    public static Props linking(ActorSystem<?> system) {
        return register(system, "saddleback-links", guarded(0), 100);
    }

    /** For coordinators, pools and gateways. */
    public static Props control(ActorSystem<?> system) {
        return register(system, CONTROL, guarded(CONTROL_THREADS), 5);
    }

    /** The settings of a dispatcher with so many threads, or with 0 as many as it has tasks. */
    static Map<String, Object> guarded(int threads) {
        return Map.of(
                "type",
                "Dispatcher",
                "executor",
                GuardedExecutor.Configurator.class.getName(),
                GuardedExecutor.THREADS,
                threads);
    }

    private static Props register(ActorSystem<?> system, String id, Map<String, Object> settings, int throughput) {
        var dispatchers = system.classicSystem().dispatchers();
        Map<String, Object> all = new HashMap<>(settings);
        all.put("id", id);
        all.put("throughput", throughput);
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
