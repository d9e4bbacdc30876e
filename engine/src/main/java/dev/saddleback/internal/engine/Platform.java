package dev.saddleback.internal.engine;

import dev.saddleback.internal.protocol.Staffing;
import dev.saddleback.internal.routing.Patience;
import dev.saddleback.internal.workers.LocalPool;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.pekko.actor.PoisonPill;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Adapter;

/**
 * Where an engine's jobs run.
 *
 * @param pool provides each job's workers
 * @param shutdown ends whatever was started for the engine
 */
public record Platform(ActorSystem<?> system, ActorRef<Staffing.Hire> pool, Patience patience, Runnable shutdown) {
    private static final AtomicLong POOLS = new AtomicLong();

    public static Platform local(int workers) {
        Dispatchers.check(workers);
        Warming warming = Warming.start();
        ActorSystem<Void> system = Systems.local();
        return new Platform(system, pool(system, workers), Patience.LOCAL, () -> {
            warming.close();
            Systems.stop(system);
        });
    }

    public static Platform hosted(ActorSystem<?> host, int workers) {
        Dispatchers.check(workers);
        ActorRef<Staffing.Hire> pool = pool(host, workers);
        Warming warming = Warming.start();
        return new Platform(host, pool, Patience.LOCAL, () -> {
            warming.close();
            Adapter.toClassic(pool)
                    .tell(PoisonPill.getInstance(), host.classicSystem().deadLetters());
        });
    }

    private static ActorRef<Staffing.Hire> pool(ActorSystem<?> system, int workers) {
        return system.systemActorOf(
                LocalPool.create(Dispatchers.workplace(system, workers)),
                "saddleback-pool-" + POOLS.incrementAndGet(),
                Props.empty());
    }
}
