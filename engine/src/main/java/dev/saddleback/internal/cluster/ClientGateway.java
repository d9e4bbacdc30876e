package dev.saddleback.internal.cluster;

import dev.saddleback.events.Event;
import dev.saddleback.internal.engine.Dispatchers;
import dev.saddleback.internal.engine.ErrorGuard;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.protocol.Frame;
import dev.saddleback.internal.protocol.Staffing;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;

/** An engine's pool of nodes. It learns of them from any that answers, keeps a link to each, and offers all to every job. */
final class ClientGateway extends AbstractBehavior<ClientGateway.Command> {
    sealed interface Command {}

    record Arrived(Frame frame) implements Command {}

    record Hired(Staffing.Hire job) implements Command {}

    record Call(StatusPoll.Request request) implements Command {}

    private record JobEnded(long job) implements Command {}

    private record LinkEnded(String node) implements Command {}

    private enum Tick implements Command {
        INSTANCE
    }

    private record Link(long id, ActorRef<NodeLink.Command> actor) {}

    private final Transport transport;
    private final AddressBook book;
    private final String version;
    private final Metrics metrics;
    private final StatusPoll rollCall;
    private final Map<Long, Optional<Event.Iteration>> progress;
    private final AtomicInteger linked = new AtomicInteger();
    private final Map<String, Link> links = new HashMap<>();
    private final Map<Long, Staffing.Hire> jobs = new HashMap<>();

    /** Why each node of another version is turned away. */
    private final Map<String, String> refused = new TreeMap<>();

    private int turn;

    private ClientGateway(
            ActorContext<Command> context,
            Transport transport,
            AddressBook book,
            String version,
            Map<Long, Optional<Event.Iteration>> progress,
            Metrics metrics) {
        super(context);
        this.progress = progress;
        this.metrics = metrics;
        rollCall = new StatusPoll(transport, book, version, List::of);
        metrics.watch(Metrics.Level.NODES, linked::get);
        this.transport = transport;
        this.book = book;
        this.version = version;
    }

    /** @param progress has an entry for each job while that lasts, which the engine keeps at the latest iteration */
    static Behavior<Command> create(
            Transport transport,
            AddressBook book,
            String version,
            Map<Long, Optional<Event.Iteration>> progress,
            Metrics metrics) {
        return ErrorGuard.survivedBy(
                Command.class,
                Behaviors.setup(context -> Behaviors.withTimers(timers -> {
                    timers.startTimerWithFixedDelay(Tick.class, Tick.INSTANCE, Duration.ofMillis(20), Transport.TICK);
                    return new ClientGateway(context, transport, book, version, progress, metrics);
                })));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Arrived.class, arrived -> onFrame(arrived.frame()))
                .onMessage(Hired.class, hired -> onHire(hired.job()))
                .onMessage(JobEnded.class, this::onJobEnded)
                .onMessage(LinkEnded.class, this::onLinkEnded)
                .onMessage(Call.class, this::onCall)
                .onMessage(Tick.class, tick -> onTick())
                .build();
    }

    private Behavior<Command> onHire(Staffing.Hire job) {
        jobs.put(job.job(), job);
        progress.put(job.job(), Optional.empty());
        getContext().watchWith(job.reports(), new JobEnded(job.job()));
        links.values().forEach(link -> link.actor().tell(new NodeLink.Attach(job)));
        // What was refused earlier may have been upgraded since. If not, the next tick finds it again.
        refused.clear();
        return this;
    }

    private Behavior<Command> onJobEnded(JobEnded ended) {
        jobs.remove(ended.job());
        Optional<Event.Iteration> last = latest(ended.job());
        progress.remove(ended.job());
        links.values().forEach(link -> link.actor().tell(new NodeLink.Detach(ended.job(), last)));
        return this;
    }

    private Behavior<Command> onLinkEnded(LinkEnded ended) {
        links.remove(ended.node());
        linked.set(links.size());
        metrics.add(Metrics.Count.NODES_LOST, 1);
        return this;
    }

    private Behavior<Command> onCall(Call call) {
        rollCall.begin(call.request());
        return this;
    }

    /** Any thread may ask. */
    private Optional<Event.Iteration> latest(long job) {
        return progress.getOrDefault(job, Optional.empty());
    }

    /** Calls every node that has no link, and one that has, for news of others. */
    private Behavior<Command> onTick() {
        rollCall.tick();
        List<String> nodes = book.all();
        turn = (turn + 1) % nodes.size();
        for (int k = 0; k < nodes.size(); k++) {
            if (k == turn || !links.containsKey(nodes.get(k))) {
                transport.greet(nodes.get(k));
            }
        }
        return this;
    }

    private Behavior<Command> onFrame(Frame frame) {
        Link link = links.get(frame.from());
        if (frame instanceof Frame.Roster roster) {
            onRoster(roster);
            rollCall.met(roster);
        } else if (frame instanceof Frame.Workload workload) {
            rollCall.heard(workload.status());
        } else if (frame instanceof Frame.Linked own && link != null && link.id() == own.link()) {
            link.actor().tell(new NodeLink.Arrived(own));
        }
        return this;
    }

    private void onRoster(Frame.Roster roster) {
        if (!roster.version().equals(version)) {
            refuse(roster);
            return;
        }
        refused.remove(roster.from());
        book.learn(roster.from());
        roster.others().forEach(book::learn);
        for (String member : roster.members()) {
            if (book.learn(member)) {
                transport.greet(member);
            }
        }
        if (!links.containsKey(roster.from())) {
            connect(roster);
        }
    }

    private void connect(Frame.Roster node) {
        long id = ThreadLocalRandom.current().nextLong();
        Channel channel = new Channel(transport.address(), id, transport.gatewayAt(node.from())::tell, metrics);
        ActorRef<NodeLink.Command> actor = getContext()
                .spawnAnonymous(NodeLink.create(node, channel, this::latest), Dispatchers.linking(transport.system()));
        getContext().watchWith(actor, new LinkEnded(node.from()));
        links.put(node.from(), new Link(id, actor));
        linked.set(links.size());
        jobs.values().forEach(job -> actor.tell(new NodeLink.Attach(job)));
    }

    private void refuse(Frame.Roster node) {
        String reason = "it runs Saddleback " + node.version() + ", and this coordinator " + version;
        if (refused.put(node.from(), reason) != null) {
            return;
        }
        for (Staffing.Hire job : jobs.values()) {
            job.staffing().tell(new Staffing.Left(node.from(), reason));
            if (refused.keySet().containsAll(book.all())) {
                job.staffing()
                        .tell(new Staffing.Hopeless("Node " + node.from() + " is refused: " + reason
                                + ". Install the same version on both."));
            }
        }
    }
}
