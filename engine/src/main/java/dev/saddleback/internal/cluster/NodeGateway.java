package dev.saddleback.internal.cluster;

import dev.saddleback.events.NodeStatus;
import dev.saddleback.internal.engine.Dispatchers;
import dev.saddleback.internal.engine.ErrorGuard;
import dev.saddleback.internal.protocol.Frame;
import dev.saddleback.internal.workers.Resources;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;

/** A node's front door. It says what the node is, and opens a link for each engine that asks, member or not. */
final class NodeGateway extends AbstractBehavior<NodeGateway.Command> {
    sealed interface Command {}

    record Arrived(Frame frame) implements Command {}

    record Call(StatusPoll.Request request) implements Command {}

    private record LinkEnded(long link) implements Command {}

    private enum Tick implements Command {
        INSTANCE
    }

    private final Transport transport;
    private final Membership membership;
    private final ClientLink.Premises premises;
    private final StatusPoll rollCall;
    private final String version;
    private final Map<Long, ActorRef<ClientLink.Command>> links = new HashMap<>();

    /** Links set this back to 0 while they have a job. */
    private final AtomicInteger idleTicks = new AtomicInteger();

    private NodeGateway(
            ActorContext<Command> context,
            Transport transport,
            AddressBook book,
            String version,
            Resources resources,
            NodeJobs guests) {
        super(context);
        this.transport = transport;
        this.version = version;
        membership = new Membership(transport, book, version, resources.workers());
        premises = new ClientLink.Premises(
                Dispatchers.workplace(transport.system(), resources), guests, () -> idleTicks.set(0));
        rollCall = new StatusPoll(transport, book, version, () -> List.of(status()));
    }

    /** A frame that makes no sense is logged and skipped. */
    static Behavior<Command> create(
            Transport transport, AddressBook book, String version, Resources resources, NodeJobs guests) {
        return ErrorGuard.survivedBy(
                Command.class,
                Behaviors.setup(context -> Behaviors.withTimers(timers -> {
                    timers.startTimerWithFixedDelay(Tick.class, Tick.INSTANCE, Duration.ofMillis(20), Transport.TICK);
                    return new NodeGateway(context, transport, book, version, resources, guests);
                })));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Arrived.class, arrived -> onFrame(arrived.frame()))
                .onMessage(LinkEnded.class, this::onLinkEnded)
                .onMessage(Call.class, this::onCall)
                .onMessage(Tick.class, tick -> onTick())
                .build();
    }

    private Behavior<Command> onFrame(Frame frame) {
        if (frame instanceof Frame.Linked linked) {
            pass(linked);
        } else if (frame instanceof Frame.Roster roster) {
            membership.meet(roster);
            rollCall.met(roster);
        } else if (frame instanceof Frame.Workload workload) {
            rollCall.heard(workload.status());
        } else if (frame instanceof Frame.Enquiry) {
            transport.gatewayAt(frame.from()).tell(new Frame.Workload(transport.address(), status()));
        } else {
            transport.gatewayAt(frame.from()).tell(membership.roster());
        }
        return this;
    }

    private void pass(Frame.Linked frame) {
        ActorRef<ClientLink.Command> link = links.get(frame.link());
        if (link == null && frame instanceof Frame.Beat beat && beat.opening()) {
            Channel channel = new Channel(
                    transport.address(),
                    frame.link(),
                    transport.gatewayAt(frame.from())::tell,
                    premises.workplace().resources().metrics());
            link = getContext()
                    .spawnAnonymous(
                            ClientLink.create(frame.from(), channel, premises),
                            Dispatchers.linking(transport.system()));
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

    private Behavior<Command> onCall(Call call) {
        rollCall.begin(call.request());
        return this;
    }

    private NodeStatus status() {
        Runtime jvm = Runtime.getRuntime();
        Resources resources = premises.workplace().resources();
        return new NodeStatus(
                transport.address(),
                version,
                resources.workers(),
                jvm.maxMemory(),
                jvm.totalMemory() - jvm.freeMemory(),
                resources.budget().bytes(),
                resources.budget().reserved(),
                premises.guests().jobs());
    }

    private Behavior<Command> onTick() {
        rollCall.tick();
        membership.tick(idleTicks.incrementAndGet());
        return this;
    }
}
