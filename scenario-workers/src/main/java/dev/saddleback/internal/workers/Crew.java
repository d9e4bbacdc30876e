package dev.saddleback.internal.workers;

import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one job in one JVM. It gives each new shard to the worker that has the fewest, and passes orders on.
 * The workers reply straight to the router. It holds the job's part of the heap budget until they have all stopped.
 */
public final class Crew extends AbstractBehavior<Order> {
    private static final int NOBODY = -1;

    private final long job;
    private final ActorRef<Reply> router;
    private final Workplace workplace;
    private final Offers offers;
    private final List<ActorRef<ScenarioWorker.Command>> workers = new ArrayList<>();

    private final HeapBudget.Claim claim = new HeapBudget.Claim();

    /** The worker of each shard. */
    private int[] owners = {};

    private @Nullable ShardSource source;
    private int edition = -1;
    private long round = -1;
    private long reservation = -1;
    private boolean exhausted;

    private Crew(ActorContext<Order> context, long job, ActorRef<Reply> router, Workplace workplace) {
        super(context);
        this.job = job;
        this.router = router;
        this.workplace = workplace;
        offers = new Offers(workplace.resources().workers());
    }

    public static Behavior<Order> create(long job, ActorRef<Reply> router, Workplace workplace) {
        return Behaviors.setup(context -> new Crew(context, job, router, workplace));
    }

    @Override
    public Receive<Order> createReceive() {
        return newReceiveBuilder()
                .onMessage(Order.Ask.class, this::onAsk)
                .onMessage(Order.Load.class, this::onLoad)
                .onMessage(Order.Release.class, this::onRelease)
                .onMessage(Order.Reserve.class, this::onReserve)
                .onMessage(Order.Dismiss.class, dismiss -> Behaviors.stopped())
                .onSignal(Terminated.class, terminated -> onExhausted())
                .onSignal(PostStop.class, signal -> onPostStop())
                .build();
    }

    private Behavior<Order> onLoad(Order.Load load) {
        if (load.edition() < edition) {
            return this;
        }
        if (source == null || load.edition() > edition) {
            try {
                source = workplace.sources().apply(load.recipe());
            } catch (RuntimeException | LinkageError thrown) {
                return fail(load.round(), "The workers could not set up the scenarios: " + thrown);
            }
            edition = load.edition();
            owners = new int[load.recipe().shards()];
            Arrays.fill(owners, NOBODY);
        }
        assign(load.shards());
        for (int worker = 0; worker < workers.size(); worker++) {
            int[] positions = positionsOf(worker, load.shards());
            if (positions.length > 0) {
                workers.get(worker).tell(new ScenarioWorker.Take(load, positions, source));
            }
        }
        return this;
    }

    private void assign(int[] shards) {
        int[] counts = new int[Math.min(workplace.resources().workers(), owners.length)];
        for (int owner : owners) {
            if (owner != NOBODY) {
                counts[owner]++;
            }
        }
        for (int shard : shards) {
            if (owners[shard] == NOBODY) {
                int idlest = 0;
                for (int worker = 1; worker < counts.length; worker++) {
                    idlest = counts[worker] < counts[idlest] ? worker : idlest;
                }
                owners[shard] = idlest;
                counts[idlest]++;
                if (idlest == workers.size()) {
                    hire();
                }
            }
        }
    }

    private void hire() {
        ActorRef<ScenarioWorker.Command> worker = getContext()
                .spawn(
                        ScenarioWorker.create(job, router, workplace.resources(), offers, workers.size()),
                        "worker-" + workers.size(),
                        workplace.computing());
        getContext().watch(worker);
        workers.add(worker);
    }

    private Behavior<Order> onAsk(Order.Ask ask) {
        round = Math.max(round, ask.round());
        if (exhausted) {
            return onExhausted();
        }
        int[] missing = shardsOf(NOBODY, ask.shards());
        if (missing.length > 0) {
            router.tell(new Reply.Missing(job, ask.round(), missing));
        }
        for (int worker = 0; worker < workers.size(); worker++) {
            int[] shards = shardsOf(worker, ask.shards());
            if (shards.length > 0) {
                workers.get(worker).tell(new ScenarioWorker.Respond(ask, shards));
            }
        }
        return this;
    }

    private Behavior<Order> onRelease(Order.Release release) {
        for (ActorRef<ScenarioWorker.Command> worker : workers) {
            worker.tell(new ScenarioWorker.Drop(release.shards()));
        }
        for (int shard : release.shards()) {
            if (shard < owners.length) {
                owners[shard] = NOBODY;
            }
        }
        return this;
    }

    private Behavior<Order> onReserve(Order.Reserve order) {
        if (order.round() < reservation) {
            return this;
        }
        reservation = order.round();
        Resources resources = workplace.resources();
        if (order.bytes() == 0) {
            forgetShards();
            resources.budget().release(claim);
        } else if (!resources.budget().reserve(claim, order, resources.workers(), router::tell)) {
            forgetShards();
        }
        return this;
    }

    private void forgetShards() {
        onRelease(
                new Order.Release(job, round, IntStream.range(0, owners.length).toArray()));
        source = null;
    }

    private Behavior<Order> onPostStop() {
        workplace.resources().budget().release(claim);
        return this;
    }

    private Behavior<Order> onExhausted() {
        exhausted = true;
        return fail(
                round,
                "A worker gave up after " + ScenarioWorker.MOST_RESTARTS
                        + " restarts in a row, or after an error that the log shows.");
    }

    private Behavior<Order> fail(long failedRound, String message) {
        router.tell(new Reply.Failure(job, failedRound, -1, Reply.Severity.FATAL, message));
        return this;
    }

    private int[] positionsOf(int worker, int[] shards) {
        int[] positions = new int[shards.length];
        int size = 0;
        for (int k = 0; k < shards.length; k++) {
            if (worker == (shards[k] < owners.length ? owners[shards[k]] : NOBODY)) {
                positions[size++] = k;
            }
        }
        return Arrays.copyOf(positions, size);
    }

    private int[] shardsOf(int worker, int[] shards) {
        int[] own = positionsOf(worker, shards);
        for (int k = 0; k < own.length; k++) {
            own[k] = shards[own[k]];
        }
        return own;
    }
}
