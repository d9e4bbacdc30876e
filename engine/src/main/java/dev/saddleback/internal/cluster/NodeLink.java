package dev.saddleback.internal.cluster;

import dev.saddleback.events.Event;
import dev.saddleback.internal.protocol.Frame;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.protocol.Staffing;
import dev.saddleback.internal.wire.OrderCodec;
import dev.saddleback.internal.wire.ReplyCodec;
import dev.saddleback.internal.wire.Undeliverable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;

/** Stands for one node in an engine. To each job's router it looks like a crew, until the node falls silent. */
final class NodeLink extends AbstractBehavior<NodeLink.Command> {
    private static final int LEASE_TICKS = 10;

    sealed interface Command {}

    record Arrived(Frame.Linked frame) implements Command {}

    record Attach(Staffing.Hire job) implements Command {}

    record Detach(long job, Optional<Event.Iteration> last) implements Command {}

    private record Ordered(Order order) implements Command {}

    private enum Tick implements Command {
        INSTANCE
    }

    private final Frame.Roster node;
    private final Channel channel;
    private final RepeatFilter repeats;
    private final LongFunction<Optional<Event.Iteration>> progress;
    private final ActorRef<Order> orders;
    private final Map<Long, Staffing.Hire> jobs = new HashMap<>();
    private final Map<Long, Event.Iteration> shown = new HashMap<>();
    private String ending = "its link failed";

    private NodeLink(
            ActorContext<Command> context,
            Frame.Roster node,
            Channel channel,
            LongFunction<Optional<Event.Iteration>> progress) {
        super(context);
        this.progress = progress;
        repeats = new RepeatFilter(channel);
        this.node = node;
        this.channel = channel;
        orders = context.messageAdapter(Order.class, Ordered::new);
        channel.beat();
    }

    static Behavior<Command> create(
            Frame.Roster node, Channel channel, LongFunction<Optional<Event.Iteration>> progress) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(Tick.INSTANCE, Transport.TICK);
            return new NodeLink(context, node, channel, progress);
        }));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Arrived.class, arrived -> onFrame(arrived.frame()))
                .onMessage(Ordered.class, ordered -> onOrder(ordered.order()))
                .onMessage(Attach.class, attach -> onAttach(attach.job()))
                .onMessage(Detach.class, this::onDetach)
                .onMessage(Tick.class, tick -> onTick())
                .onSignal(PostStop.class, signal -> onPostStop())
                .build();
    }

    private Behavior<Command> onAttach(Staffing.Hire job) {
        jobs.put(job.job(), job);
        if (channel.heard()) {
            offer(job);
        }
        return this;
    }

    private Behavior<Command> onDetach(Detach detach) {
        if (jobs.remove(detach.job()) != null && channel.heard()) {
            detach.last().ifPresent(last -> channel.show(detach.job(), last));
            channel.withdraw(detach.job());
            channel.send(detach.job(), OrderCodec.encode(new Order.Dismiss(detach.job(), 0)));
        }
        repeats.forget(detach.job());
        shown.remove(detach.job());
        return this;
    }

    private Behavior<Command> onOrder(Order order) {
        try {
            if (jobs.containsKey(order.job()) && !repeats.needless(order)) {
                channel.send(order.job(), OrderCodec.encode(order));
            }
        } catch (Undeliverable e) {
            report(e.failure());
        }
        return this;
    }

    private Behavior<Command> onFrame(Frame.Linked frame) {
        if (frame instanceof Frame.Bye) {
            ending = "it stopped or restarted";
            return Behaviors.stopped();
        }
        if (!channel.heard()) {
            jobs.values().forEach(this::offer);
        }
        List<byte[]> message = channel.receive(frame);
        try {
            if (!message.isEmpty()) {
                report(ReplyCodec.decode(message));
            }
        } catch (Undeliverable e) {
            report(e.failure());
        }
        return this;
    }

    private Behavior<Command> onTick() {
        if (channel.tick() <= LEASE_TICKS) {
            for (long job : jobs.keySet()) {
                progress.apply(job)
                        .filter(latest -> !latest.equals(shown.put(job, latest)))
                        .ifPresent(latest -> channel.show(job, latest));
            }
            return this;
        }
        ending = "it was silent for " + Transport.TICK.multipliedBy(LEASE_TICKS).toSeconds() + " s";
        return Behaviors.stopped();
    }

    private Behavior<Command> onPostStop() {
        channel.close();
        if (channel.heard()) {
            jobs.values().forEach(job -> job.staffing().tell(new Staffing.Left(node.from(), ending)));
        }
        return this;
    }

    private void offer(Staffing.Hire job) {
        job.staffing().tell(new Staffing.Joined(node.from(), node.workers(), node.memory(), orders));
    }

    private void report(Reply report) {
        Staffing.Hire job = jobs.get(report.job());
        if (job != null) {
            job.reports().tell(report);
        }
    }
}
