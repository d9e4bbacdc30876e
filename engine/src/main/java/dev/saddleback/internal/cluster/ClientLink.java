package dev.saddleback.internal.cluster;

import dev.saddleback.internal.metrics.Metrics;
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
import java.util.Optional;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stands for one engine on a node. Its children are the crews of that engine's jobs, and end when it falls silent. */
final class ClientLink extends AbstractBehavior<ClientLink.Command> {
    private static final Logger LOG = LoggerFactory.getLogger(ClientLink.class);
    private static final int LEASE_TICKS = 20;

    sealed interface Command {}

    record Arrived(Frame.Linked frame) implements Command {}

    private record Replied(Reply reply) implements Command {}

    private enum Tick implements Command {
        INSTANCE
    }

    /** What the links of a node share. {@code busy} is run at every order, and at every tick while there is a job. */
    record Premises(Workplace workplace, NodeJobs guests, Runnable busy) {}

    private record Hosted(ActorRef<Order> crew, NodeJobs.Guest guest) {}

    private final String engine;
    private final Channel channel;
    private final RepeatFilter repeats;
    private final Premises node;
    private final ActorRef<Reply> replies;
    private final Map<Long, Hosted> jobs = new HashMap<>();
    private String ending = "its link stopped";

    private ClientLink(ActorContext<Command> context, String engine, Channel channel, Premises node) {
        super(context);
        this.engine = engine;
        this.channel = channel;
        this.node = node;
        repeats = new RepeatFilter(channel);
        replies = context.messageAdapter(Reply.class, Replied::new);
    }

    static Behavior<Command> create(String engine, Channel channel, Premises node) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(Tick.INSTANCE, Transport.TICK);
            return new ClientLink(context, engine, channel, node);
        }));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Arrived.class, arrived -> onFrame(arrived.frame()))
                .onMessage(Replied.class, replied -> onReply(replied.reply()))
                .onMessage(Tick.class, tick -> onTick())
                // A crew ends by itself only at an error. With a new link, the routers build their shards anew.
                .onSignal(Terminated.class, signal -> Behaviors.stopped())
                .onSignal(PostStop.class, signal -> onPostStop())
                .build();
    }

    private Behavior<Command> onFrame(Frame.Linked frame) {
        if (frame instanceof Frame.Bye) {
            ending = "its engine has closed";
            return Behaviors.stopped();
        }
        List<byte[]> message = channel.receive(frame);
        if (frame instanceof Frame.Beat beat && beat.opening()) {
            channel.beat();
        } else if (frame instanceof Frame.Progress progress) {
            Optional.ofNullable(jobs.get(progress.job()))
                    .ifPresent(job -> job.guest().note(progress));
        }
        try {
            if (!message.isEmpty()) {
                obey(OrderCodec.decode(
                        message, getContext().getSystem().dynamicAccess().classLoader()));
            }
        } catch (Undeliverable e) {
            send(e.failure());
        }
        return this;
    }

    private void obey(Order order) {
        node.busy().run();
        if (repeats.needless(order)) {
            return;
        }
        if (order instanceof Order.Dismiss) {
            dismiss(order.job());
            return;
        }
        Hosted job = jobs.computeIfAbsent(order.job(), this::hire);
        if (order instanceof Order.Ask) {
            node.workplace().resources().metrics().add(Metrics.Count.ROUNDS, 1);
        } else if (order instanceof Order.Reserve reserve && reserve.bytes() == 0) {
            job.guest().withdraw();
        }
        job.crew().tell(order);
    }

    private Hosted hire(long job) {
        LOG.info("Job {} of {} begins.", job, engine);
        ActorRef<Order> crew = getContext()
                .spawn(
                        Crew.create(job, replies, node.workplace()),
                        "crew-" + job,
                        node.workplace().relaying());
        getContext().watch(crew);
        return new Hosted(crew, node.guests().enter(job, engine));
    }

    private void dismiss(long id) {
        Hosted job = jobs.remove(id);
        if (job != null) {
            LOG.info("Job {} of {} has ended.", id, engine);
            channel.withdraw(id);
            node.guests().leave(job.guest());
            getContext().unwatch(job.crew());
            getContext().stop(job.crew());
        }
    }

    private Behavior<Command> onReply(Reply reply) {
        Hosted job = jobs.get(reply.job());
        try {
            if (job != null) {
                if (reply instanceof Reply.Room room) {
                    job.guest().note(room);
                }
                send(reply);
            }
        } catch (Undeliverable e) {
            send(e.failure());
        }
        return this;
    }

    private void send(Reply reply) {
        channel.send(reply.job(), ReplyCodec.encode(reply));
    }

    private Behavior<Command> onTick() {
        if (!jobs.isEmpty()) {
            node.busy().run();
        }
        if (channel.tick() <= LEASE_TICKS) {
            return this;
        }
        ending = "its engine fell silent";
        return Behaviors.stopped();
    }

    private Behavior<Command> onPostStop() {
        channel.close();
        jobs.forEach((id, job) -> {
            LOG.info("Job {} of {} has ended: {}.", id, engine, ending);
            node.guests().leave(job.guest());
        });
        return this;
    }
}
