package dev.saddleback.internal.cluster;

import dev.saddleback.internal.protocol.Frame;
import dev.saddleback.internal.workers.Workplace;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;

/** A node's front door. It says what the node is, and opens a link for each engine that asks, member or not. */
final class NodeGateway extends AbstractBehavior<NodeGateway.Command> {
    sealed interface Command {}

    record Arrived(Frame frame) implements Command {}

    private record LinkEnded(long link) implements Command {}

    private enum Tick implements Command {
        INSTANCE
    }

    private final Transport transport;
    private final Membership membership;
    private final Workplace workplace;
    private final Map<Long, ActorRef<ClientLink.Command>> links = new HashMap<>();

    /** Links set this back to 0 while they have a job. */
    private final AtomicInteger idleTicks = new AtomicInteger();

    private NodeGateway(
            ActorContext<Command> context, Transport transport, Membership membership, Workplace workplace) {
        super(context);
        this.transport = transport;
        this.membership = membership;
        this.workplace = workplace;
    }

    /** A frame that makes no sense is logged and skipped. */
    static Behavior<Command> create(Transport transport, Membership membership, Workplace workplace) {
        return Behaviors.supervise(Behaviors.<Command>setup(context -> Behaviors.withTimers(timers -> {
                    timers.startTimerWithFixedDelay(Tick.class, Tick.INSTANCE, Duration.ofMillis(20), Transport.TICK);
                    return new NodeGateway(context, transport, membership, workplace);
                })))
                .onFailure(SupervisorStrategy.resume());
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Arrived.class, arrived -> onFrame(arrived.frame()))
                .onMessage(LinkEnded.class, this::onLinkEnded)
                .onMessage(Tick.class, tick -> onTick())
                .build();
    }

    private Behavior<Command> onFrame(Frame frame) {
        if (frame instanceof Frame.Linked linked) {
            pass(linked);
        } else if (frame instanceof Frame.Roster roster) {
            membership.meet(roster);
        } else {
            transport.gatewayAt(frame.from()).tell(membership.roster());
        }
        return this;
    }

    private void pass(Frame.Linked frame) {
        ActorRef<ClientLink.Command> link = links.get(frame.link());
        if (link == null && frame instanceof Frame.Beat beat && beat.opening()) {
            Channel channel = new Channel(transport.address(), frame.link(), transport.gatewayAt(frame.from())::tell);
            link = getContext().spawnAnonymous(ClientLink.create(channel, workplace, () -> idleTicks.set(0)));
            getContext().watchWith(link, new LinkEnded(frame.link()));
            links.put(frame.link(), link);
        }
        if (link != null) {
            link.tell(new ClientLink.Arrived(frame));
        } else if (!(frame instanceof Frame.Bye)) {
            transport.gatewayAt(frame.from()).tell(new Frame.Bye(transport.address(), frame.link()));
        }
    }

    private Behavior<Command> onLinkEnded(LinkEnded ended) {
        links.remove(ended.link());
        return this;
    }

    private Behavior<Command> onTick() {
        membership.tick(idleTicks.incrementAndGet());
        return this;
    }
}
