package dev.saddleback.internal.workers;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.protocol.Reply.Severity;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.ScenarioException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;

/**
 * Owns some shards of one job and answers for them, with one reply a round. It works in short slices, so that it can
 * be stopped and other jobs get their turn. After a crash it restarts empty, and tells the router what it misses.
 */
final class ScenarioWorker extends AbstractBehavior<ScenarioWorker.Command> {
    private static final long SLICE_NANOS = 20_000_000;

    /** The router gives up on a shard that keeps failing. This limit is for a worker that fails all over. */
    static final int MOST_RESTARTS = 20;

    sealed interface Command {}

    /** Take on the shards at these positions of the load. */
    record Take(Order.Load load, int[] positions, ShardSource source) implements Command {}

    /** Answer for these of the question's shards. */
    record Respond(Order.Ask ask, int[] shards) implements Command {}

    record Drop(int[] shards) implements Command {}

    private enum Resume implements Command {
        INSTANCE
    }

    private final long job;
    private final ActorRef<Reply> router;
    private final Map<Integer, Holding> holdings = new HashMap<>();

    /** The shards that the next reply is to cover. */
    private final BitSet owed = new BitSet();

    private long round = -1;
    private int site;
    private boolean resuming;

    private ScenarioWorker(ActorContext<Command> context, long job, ActorRef<Reply> router) {
        super(context);
        this.job = job;
        this.router = router;
    }

    static Behavior<Command> create(long job, ActorRef<Reply> router) {
        return Behaviors.supervise(Behaviors.<Command>setup(context -> new ScenarioWorker(context, job, router)))
                .onFailure(SupervisorStrategy.restartWithBackoff(Duration.ofMillis(10), Duration.ofMillis(200), 0.1)
                        .withMaxRestarts(MOST_RESTARTS)
                        .withResetBackoffAfter(Duration.ofSeconds(10))
                        .withLoggingEnabled(false));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Respond.class, this::onRespond)
                .onMessage(Resume.class, resume -> onResume())
                .onMessage(Take.class, this::onTake)
                .onMessage(Drop.class, this::onDrop)
                .build();
    }

    private Behavior<Command> onTake(Take take) {
        Order.Load load = take.load();
        for (int position : take.positions()) {
            int shard = load.shards()[position];
            Holding held = holdings.get(shard);
            if (load.round() >= round && (held == null || !held.covers(load))) {
                holdings.put(
                        shard, new Holding(shard, take.source(), load.data().get(position), load));
                owed.clear(shard);
            }
        }
        return this;
    }

    private Behavior<Command> onDrop(Drop drop) {
        for (int shard : drop.shards()) {
            holdings.remove(shard);
            owed.clear(shard);
        }
        return this;
    }

    private Behavior<Command> onRespond(Respond respond) {
        Order.Ask ask = respond.ask();
        if (ask.round() < round) {
            return this;
        }
        if (ask.round() > round) {
            round = ask.round();
            site = ask.site();
            owed.clear();
            holdings.values().forEach(Holding::forgetAnswer);
        }
        int[] missing = new int[respond.shards().length];
        int misses = 0;
        for (int shard : respond.shards()) {
            Holding held = holdings.get(shard);
            if (held != null && held.accept(ask)) {
                owed.set(shard);
            } else {
                missing[misses++] = shard;
            }
        }
        if (misses > 0) {
            router.tell(new Reply.Missing(job, round, Arrays.copyOf(missing, misses)));
        }
        return resuming ? this : work();
    }

    private Behavior<Command> onResume() {
        resuming = false;
        return work();
    }

    private Behavior<Command> work() {
        long end = System.nanoTime() + SLICE_NANOS;
        for (int shard = owed.nextSetBit(0); shard >= 0; shard = owed.nextSetBit(shard + 1)) {
            Holding held = holding(shard);
            while (held.busy()) {
                try {
                    held.advance();
                } catch (Throwable thrown) {
                    // An Error that reached Pekko would end the whole actor system.
                    return fail(held.index(), thrown);
                }
                if (System.nanoTime() - end > 0) {
                    resuming = true;
                    getContext().getSelf().tell(Resume.INSTANCE);
                    return this;
                }
            }
        }
        reply();
        return this;
    }

    private void reply() {
        int[] shards = new int[owed.cardinality()];
        List<Answer<?>> answers = new ArrayList<>(shards.length);
        for (int shard = owed.nextSetBit(0); shard >= 0; shard = owed.nextSetBit(shard + 1)) {
            shards[answers.size()] = shard;
            answers.add(holding(shard).answer());
        }
        owed.clear();
        if (shards.length > 0) {
            router.tell(new Reply.Answers(job, round, site, shards, answers));
        }
    }

    private Holding holding(int shard) {
        return Objects.requireNonNull(holdings.get(shard));
    }

    private Behavior<Command> fail(int shard, Throwable thrown) {
        holdings.clear();
        owed.clear();
        Reply.Failure failure = describe(shard, thrown);
        router.tell(failure);
        if (failure.severity() == Severity.CRASH) {
            throw new IllegalStateException(failure.message(), thrown);
        }
        return this;
    }

    private Reply.Failure describe(int shard, Throwable thrown) {
        Severity severity = Severity.CRASH;
        String message = "a worker threw " + thrown;
        if (thrown instanceof OutOfMemoryError || thrown.getCause() instanceof OutOfMemoryError) {
            severity = Severity.FATAL;
            message = "The workers ran out of memory in a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB. Give Java a larger heap with -Xmx, use fewer scenarios, or add nodes.";
        } else if (thrown instanceof InvalidInputException) {
            severity = Severity.REFUSAL;
            message = String.valueOf(thrown.getMessage());
        } else if (thrown instanceof ScenarioException scenario) {
            severity = scenario.permanent() ? Severity.FATAL : Severity.CRASH;
            message = String.valueOf(thrown.getMessage());
        }
        if (severity == Severity.CRASH) {
            getContext().getLog().debug("Shard {} of job {} crashed", shard, job, thrown);
        }
        return new Reply.Failure(job, round, shard, severity, message);
    }
}
