package dev.saddleback.internal.cluster;

import dev.saddleback.internal.protocol.Frame;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.wire.OrderCodec;
import dev.saddleback.internal.wire.ReplyCodec;
import dev.saddleback.internal.wire.Undeliverable;
import dev.saddleback.internal.workers.Crew;
import dev.saddleback.internal.workers.Workplace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;

/** Stands for one engine on a node. Its children are the crews of that engine's jobs, and end when it falls silent. */
final class ClientLink extends AbstractBehavior<ClientLink.Command> {
    private static final int LEASE_TICKS = 20;

    sealed interface Command {}

    record Arrived(Frame.Linked frame) implements Command {}

    private record Reported(Reply report) implements Command {}

    private enum Tick implements Command {
        INSTANCE
    }

    private final Channel channel;
    private final Workplace workplace;
    private final Runnable busy;
    private final ActorRef<Reply> reports;
    private final Map<Long, ActorRef<Order>> crews = new HashMap<>();

    private ClientLink(ActorContext<Command> context, Channel channel, Workplace workplace, Runnable busy) {
        super(context);
        this.channel = channel;
        this.workplace = workplace;
        this.busy = busy;
        reports = context.messageAdapter(Reply.class, Reported::new);
    }

    /** It runs {@code busy} at every order, and at every tick while it has a job. */
    static Behavior<Command> create(Channel channel, Workplace workplace, Runnable busy) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(Tick.INSTANCE, Transport.TICK);
            return new ClientLink(context, channel, workplace, busy);
        }));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Arrived.class, arrived -> onFrame(arrived.frame()))
                .onMessage(Reported.class, reported -> onReport(reported.report()))
                .onMessage(Tick.class, tick -> onTick())
                .onSignal(PostStop.class, signal -> onPostStop())
                .build();
    }

    private Behavior<Command> onFrame(Frame.Linked frame) {
        if (frame instanceof Frame.Bye) {
            return Behaviors.stopped();
        }
        List<byte[]> message = channel.receive(frame);
        if (frame instanceof Frame.Beat beat && beat.opening()) {
            channel.beat();
        }
        try {
            if (!message.isEmpty()) {
                ClassLoader loader = getContext().getSystem().dynamicAccess().classLoader();
                obey(OrderCodec.decode(message, loader));
            }
        } catch (Undeliverable e) {
            channel.send(ReplyCodec.encode(e.failure()));
        }
        return this;
    }

    private void obey(Order order) {
        busy.run();
        ActorRef<Order> crew = order instanceof Order.Dismiss
                ? crews.remove(order.job())
                : crews.computeIfAbsent(order.job(), this::hire);
        if (crew != null) {
            crew.tell(order);
        }
    }

    private ActorRef<Order> hire(long job) {
        return getContext().spawn(Crew.create(job, reports, workplace), "crew-" + job, workplace.relaying());
    }

    private Behavior<Command> onReport(Reply report) {
        try {
            if (crews.containsKey(report.job())) {
                channel.send(ReplyCodec.encode(report));
            }
        } catch (Undeliverable e) {
            channel.send(ReplyCodec.encode(e.failure()));
        }
        return this;
    }

    private Behavior<Command> onTick() {
        if (!crews.isEmpty()) {
            busy.run();
        }
        return channel.tick() > LEASE_TICKS ? Behaviors.stopped() : this;
    }

    private Behavior<Command> onPostStop() {
        channel.close();
        return this;
    }
}
