package dev.saddleback.internal.engine;

import dev.saddleback.internal.protocol.Staffing;
import dev.saddleback.internal.routing.RouterTimeouts;
import dev.saddleback.internal.workers.LocalPool;
import dev.saddleback.internal.workers.Resources;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.pekko.actor.PoisonPill;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Adapter;

/**
 * Where an engine's jobs run.
 *
 * @param pool provides each job's workers
 * @param shutdown ends whatever was started for the engine
 */
public record Platform(
        ActorSystem<?> system,
        ActorRef<Staffing.Hire> pool,
        RouterTimeouts patience,
        NodeSet nodes,
        Runnable shutdown) {
    private static final AtomicLong POOLS = new AtomicLong();

    public static Platform local(Resources resources) {
        WarmUpThread warming = WarmUpThread.start();
        ActorSystem<Void> system = ActorSystems.local();
        return new Platform(system, pool(system, resources), RouterTimeouts.LOCAL, NodeSet.NONE, () -> {
            warming.close();
            resources.callbacks().close();
            ActorSystems.stop(system);
        });
    }

    public static Platform hosted(ActorSystem<?> host, Resources resources) {
        ActorRef<Staffing.Hire> pool = pool(host, resources);
        WarmUpThread warming = WarmUpThread.start();
        return new Platform(host, pool, RouterTimeouts.LOCAL, NodeSet.NONE, () -> {
            warming.close();
            resources.callbacks().close();
            Adapter.toClassic(pool)
                    .tell(PoisonPill.getInstance(), host.classicSystem().deadLetters());
        });
    }

    private static ActorRef<Staffing.Hire> pool(ActorSystem<?> system, Resources resources) {
        return system.systemActorOf(
                ErrorGuard.survivedBy(Staffing.Hire.class, LocalPool.create(Dispatchers.workplace(system, resources))),
                "saddleback-pool-" + POOLS.incrementAndGet(),
                Dispatchers.control(system));
    }
}
