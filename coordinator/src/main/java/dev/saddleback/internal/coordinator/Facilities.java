package dev.saddleback.internal.coordinator;

import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.protocol.Staffing;
import dev.saddleback.internal.routing.RouterTimeouts;
import java.util.concurrent.ExecutorService;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Props;

/**
 * What all coordinators of an engine share.
 *
 * @param pool provides the workers
 * @param relaying the dispatcher for routers
 * @param threads gives each program a thread of its own
 */
public record Facilities(
        ActorRef<Staffing.Hire> pool,
        RouterTimeouts patience,
        Props relaying,
        ExecutorService threads,
        Metrics metrics) {}
