package dev.saddleback.internal.workers;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.protocol.Reply.Severity;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.questions.ScenarioException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;

/**
 * Owns some shards of one job and answers for them, with one reply a round. It works in short slices, so that it can
 * be stopped and other jobs get their turn. After a crash it restarts empty, and tells the router what it misses.
 * A slice that may call a user's code runs beside the actor, which can then always be stopped.
 */
final class ScenarioWorker extends AbstractBehavior<ScenarioWorker.Command> {
    /** Orders that come while a callback hangs are mostly repeats, and the router asks again for any that is dropped. */
    private static final int MOST_DEFERRED = 64;

    /** The router gives up on a shard that keeps failing. This limit is for a worker that fails all over. */
    static final int MOST_RESTARTS = 20;

    sealed interface Command {}

    /** Take on the shards at these positions of the load. */
    record Take(Order.Load load, int[] positions, ShardSource source) implements Command {}

    /** Answer for these of the question's shards. */
    record Respond(Order.Ask ask, int[] shards) implements Command {}

    record Drop(int[] shards) implements Command {}

    private record Worked(WorkSlice slice) implements Command {}

    private record Away(WorkSlice slice, CallbackThreads.Errand errand) {}

    private enum Resume implements Command {
        INSTANCE
    }

    private final long job;
    private final ActorRef<Reply> router;
    private final Resources resources;
    private final Offers offers;
    private final int number;
    private final Deque<Command> deferred = new ArrayDeque<>();
    private final Map<Integer, HeldShard> holdings = new HashMap<>();

    /** The shards that the next reply is to cover. */
    private final BitSet owed = new BitSet();

    private long round = -1;
    private int site;
    private boolean resuming;

    /** Whether its work may wait for a callback or for HiGHS, and so goes to a thread that can be interrupted. */
    private boolean waits;

    /** Whether the user's code makes its scenarios. That may hang, so no other worker takes them on. */
    private boolean calls;
    /** The slice that another thread is working on. Until it is back, nothing here may touch the shards. */
    private @Nullable Away away;

    private ScenarioWorker(
            ActorContext<Command> context,
            long job,
            ActorRef<Reply> router,
            Resources resources,
            Offers offers,
            int number) {
        super(context);
        this.offers = offers;
        this.number = number;
        this.resources = resources;
        this.job = job;
        this.router = router;
    }

    /** It is the worker of this number among those who make the offers. */
    static Behavior<Command> create(long job, ActorRef<Reply> router, Resources resources, Offers offers, int number) {
        return Behaviors.supervise(Behaviors.<Command>setup(
                        context -> new ScenarioWorker(context, job, router, resources, offers, number)))
                .onFailure(SupervisorStrategy.restartWithBackoff(Duration.ofMillis(10), Duration.ofMillis(200), 0.1)
                        .withMaxRestarts(MOST_RESTARTS)
                        .withResetBackoffAfter(Duration.ofSeconds(10))
                        .withLoggingEnabled(false));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Worked.class, worked -> onWorked(worked.slice()))
                .onAnyMessage(this::obey)
                .onSignal(PostStop.class, signal -> onPostStop())
                .build();
    }

    private Behavior<Command> obey(Command command) {
        if (away != null) {
            if (deferred.size() == MOST_DEFERRED) {
                deferred.remove();
            }
            deferred.add(command);
            return this;
        }
        if (command instanceof Respond respond) {
            return onRespond(respond);
        }
        if (command instanceof Take take) {
            return onTake(take);
        }
        return command instanceof Drop drop ? onDrop(drop) : onResume();
    }

    private Behavior<Command> onWorked(WorkSlice slice) {
        away = null;
        conclude(slice);
        while (away == null && !deferred.isEmpty()) {
            obey(deferred.remove());
        }
        return this;
    }

    private Behavior<Command> onPostStop() {
        offers.withdraw(number);
        if (away != null) {
            away.errand().dismiss();
            away.slice().abandon();
        }
        return this;
    }

    private Behavior<Command> onTake(Take take) {
        Order.Load load = take.load();
        calls |= load.recipe().scenarios() instanceof Scenarios.Callback;
        waits |= calls || load.journal().stream().anyMatch(RecourseSource::waitsForSolver);
        for (int position : take.positions()) {
            int shard = load.shards()[position];
            HeldShard held = holdings.get(shard);
            if (load.round() >= round && (held == null || !held.covers(load))) {
                holdings.put(
                        shard, new HeldShard(shard, take.source(), load.data().get(position), load));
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
            waits |= RecourseSource.waitsForSolver(ask.question());
            site = ask.site();
            owed.clear();
            holdings.values().forEach(HeldShard::forgetAnswer);
        }
        int[] missing = new int[respond.shards().length];
        int misses = 0;
        for (int shard : respond.shards()) {
            HeldShard held = holdings.get(shard);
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
        List<HeldShard> due = new ArrayList<>(owed.cardinality());
        for (int shard = owed.nextSetBit(0); shard >= 0; shard = owed.nextSetBit(shard + 1)) {
            due.add(holding(shard));
        }
        // A round begins with the shards that the last one left in the processor's cache.
        if (round % 2 != 0) {
            Collections.reverse(due);
        }
        offers.make(number, calls ? List.of() : due);
        WorkSlice slice = new WorkSlice(due, offers, number);
        if (waits) {
            ActorRef<Command> self = getContext().getSelf();
            away = new Away(slice, resources.callbacks().start(job, () -> {
                slice.run();
                self.tell(new Worked(slice));
            }));
        } else {
            slice.run();
            conclude(slice);
        }
        return this;
    }

    private void conclude(WorkSlice slice) {
        if (slice.thrown().isPresent()) {
            fail(slice, slice.thrown().get());
        } else if (slice.done()) {
            reply();
        } else {
            resuming = true;
            getContext().getSelf().tell(Resume.INSTANCE);
        }
    }

    private void reply() {
        offers.withdraw(number);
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

    private HeldShard holding(int shard) {
        return Objects.requireNonNull(holdings.get(shard));
    }

    private void fail(WorkSlice slice, Throwable thrown) {
        offers.withdraw(number);
        holdings.clear();
        owed.clear();
        int shard = slice.shard();
        slice.abandon();
        Reply.Failure failure = describe(shard, thrown);
        router.tell(failure);
        if (failure.severity() == Severity.CRASH) {
            resources.metrics().add(Metrics.Count.WORKER_RESTARTS, 1);
            throw new IllegalStateException(failure.message(), thrown);
        }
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
            getContext().getLog().debug("Job {}: shard {} crashed", job, shard, thrown);
        }
        return new Reply.Failure(job, round, shard, severity, message);
    }
}
