package dev.saddleback.internal.routing;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Status;
import dev.saddleback.events.Event;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.protocol.Staffing;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;

/**
 * Runs one job's rounds over the sites that its pool provides. A late or repeated answer is dropped and a missing one
 * is asked for again. A lost shard is built anew, where it was or elsewhere, by replaying the journal.
 */
public final class Router extends AbstractBehavior<Router.Command> {
    /** How often one shard may crash its worker in one round. */
    private static final int MOST_CRASHES = 5;

    private static final int REMINDER_TICKS = 8;

    public sealed interface Command permits RouterCall, Replied, Staffed, Tick {}

    private record Replied(Reply reply) implements Command {}

    private record Staffed(Staffing change) implements Command {}

    private enum Tick implements Command {
        INSTANCE
    }

    private final long job;
    private final JobSites staff;
    private final Consumer<Event> events;
    private final Admission admission;
    private final Metrics metrics;
    private @Nullable ShardStates states;
    private @Nullable OpenRound round;
    private RouterCall.@Nullable Muster muster;
    private RouterCall.@Nullable Reserve reserve;
    private @Nullable String hopeless;
    private long rounds;
    private int editions;
    private int ticks;

    /** Whether the recipe's shards have had owners, and whether the sites have changed since. */
    private boolean shared;

    private boolean stale;

    private Router(
            ActorContext<Command> context, long job, RouterTimeouts patience, Consumer<Event> events, Metrics metrics) {
        super(context);
        this.metrics = metrics;
        admission = new Admission(job, events);
        this.job = job;
        this.events = events;
        staff = new JobSites(patience, events);
    }

    public static Behavior<Command> create(
            long job, ActorRef<Staffing.Hire> pool, RouterTimeouts patience, Consumer<Event> events, Metrics metrics) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(Tick.INSTANCE, patience.tick());
            pool.tell(new Staffing.Hire(
                    job,
                    context.messageAdapter(Staffing.class, Staffed::new),
                    context.messageAdapter(Reply.class, Replied::new)));
            return new Router(context, job, patience, events, metrics);
        }));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Replied.class, replied -> onReply(replied.reply()))
                .onMessage(RouterCall.Pose.class, this::onPose)
                .onMessage(RouterCall.Open.class, this::onOpen)
                .onMessage(RouterCall.Muster.class, this::onMuster)
                .onMessage(RouterCall.Reserve.class, this::onReserve)
                .onMessage(Staffed.class, staffed -> onStaffing(staffed.change()))
                .onMessage(Tick.class, tick -> onTick())
                .build();
    }

    private Behavior<Command> onMuster(RouterCall.Muster call) {
        muster = call;
        return proceed();
    }

    private Behavior<Command> onReserve(RouterCall.Reserve call) {
        reserve = call;
        admission.want(call);
        stale = true;
        return proceed();
    }

    private Behavior<Command> onOpen(RouterCall.Open open) {
        states = new ShardStates(job, editions++, open.recipe(), ++rounds);
        for (Site site : staff.sites()) {
            site.owned.clear();
            site.covering.clear();
            states.trim(site, rounds);
        }
        shared = false;
        stale = true;
        return this;
    }

    private Behavior<Command> onPose(RouterCall.Pose pose) {
        round = new OpenRound(++rounds, pose);
        states().begin(round);
        metrics.add(Metrics.Count.ROUNDS, 1);
        return proceed();
    }

    private Behavior<Command> onStaffing(Staffing change) {
        boolean working = staff.enough();
        stale = true;
        if (change instanceof Staffing.Joined joined) {
            Site site = staff.meet(joined);
            if (!working || !admission.wantsAny() || admission.invite(site, staff.sites(), states().shards())) {
                staff.enlist(site);
            }
            // A newcomer takes its share when the next round begins.
            return working ? this : proceed();
        }
        if (change instanceof Staffing.Left left) {
            staff.remove(left);
        } else if (change instanceof Staffing.Hopeless never) {
            hopeless = never.reason();
        }
        return proceed();
    }

    /** Serves the open call if there are sites to do it. */
    private Behavior<Command> proceed() {
        if (!staff.enough()) {
            return hopeless == null ? this : fail(new Stopped(Status.FAILED, hopeless));
        }
        if (muster != null) {
            muster.reply().complete(staff.capacity());
            muster = null;
        }
        if (stale && admission.wantsAny() && !admission.settle(staff.sites(), states().shards())) {
            return this;
        }
        if (reserve != null) {
            reserve.reply().complete(true);
            reserve = null;
        }
        if (round != null) {
            if (stale) {
                reshare();
            }
            ask(round, round.open);
        }
        return this;
    }

    private void reshare() {
        List<Site> sites = staff.sites();
        int[] had = new int[sites.size()];
        for (int k = 0; k < had.length; k++) {
            had[k] = sites.get(k).owned.cardinality();
        }
        ShardAssignment.balance(sites, states().shards());
        for (int k = 0; k < had.length; k++) {
            Site site = sites.get(k);
            states().trim(site, rounds);
            if (shared && site.owned.cardinality() > had[k]) {
                events.accept(new Event.Reassigned(site.name(), site.owned.cardinality() - had[k]));
            }
        }
        shared = true;
        stale = false;
    }

    private void ask(OpenRound current, BitSet shards) {
        for (Site site : staff.sites()) {
            states().ask(site, current, shards);
        }
    }

    private Behavior<Command> onReply(Reply reply) {
        if (reply instanceof Reply.Room room) {
            return staff.numbered(room.site()).map(site -> onRoom(site, room)).orElse(this);
        }
        // Even a late answer shows that its sender has caught up.
        if (reply.job() == job && reply instanceof Reply.Answers answers) {
            handOver(answers);
        }
        if (round == null || reply.job() != job || reply.round() != round.number) {
            return this;
        }
        if (reply instanceof Reply.Answers answers) {
            return onAnswers(round, answers);
        }
        return reply instanceof Reply.Missing missing
                ? onMissing(round, missing)
                : onFailure(round, (Reply.Failure) reply);
    }

    private Behavior<Command> onRoom(Site site, Reply.Room room) {
        boolean candidate = staff.candidates().contains(site);
        if (!admission.take(site, room, !candidate)) {
            return this;
        }
        if (candidate) {
            if (room.verdict() == Reply.Verdict.GRANTED) {
                staff.enlist(site);
                stale = true;
            }
            return admission.waiting() ? proceed() : this;
        }
        stale = true;
        if (room.verdict() == Reply.Verdict.GRANTED || room.verdict() == Reply.Verdict.QUEUED) {
            return proceed();
        }
        String reason = admission.refusal(site, room);
        return fail(
                room.verdict() == Reply.Verdict.TOO_LARGE && reserve != null
                        ? new InvalidInputException(reason)
                        : new Stopped(Status.FAILED, reason));
    }

    private void handOver(Reply.Answers answers) {
        if (staff.sites().stream().anyMatch(site -> !site.covering.isEmpty())) {
            ShardAssignment.handOver(staff.sites(), answers.site(), answers.shards());
            staff.sites().forEach(site -> states().trim(site, rounds));
        }
    }

    private Behavior<Command> onAnswers(OpenRound current, Reply.Answers answers) {
        current.take(answers);
        if (current.open.isEmpty()) {
            states().finish(current);
            round = null;
            current.complete();
        }
        return this;
    }

    private Behavior<Command> onMissing(OpenRound current, Reply.Missing missing) {
        BitSet shards = new BitSet();
        for (int shard : missing.shards()) {
            shards.set(shard, current.open.get(shard));
        }
        for (Site site : staff.sites()) {
            site.loaded.andNot(shards);
        }
        if (!admission.waiting()) {
            ask(current, shards);
        }
        return this;
    }

    private Behavior<Command> onFailure(OpenRound current, Reply.Failure failure) {
        return switch (failure.severity()) {
            case REFUSAL -> fail(new InvalidInputException(failure.message()));
            case FATAL -> fail(new Stopped(Status.FAILED, failure.message()));
            case CRASH -> onCrash(current, failure);
        };
    }

    private Behavior<Command> onCrash(OpenRound current, Reply.Failure failure) {
        staff.sites().stream()
                .filter(site -> site.owned.get(failure.shard()))
                .forEach(site -> events.accept(new Event.WorkerFailed(site.name(), failure.message())));
        if (current.crashed(failure.shard()) == MOST_CRASHES) {
            return fail(new Stopped(Status.FAILED, failure.message() + " (tried " + MOST_CRASHES + " times)"));
        }
        return proceed();
    }

    private Behavior<Command> onTick() {
        if (++ticks % REMINDER_TICKS == 0) {
            admission.remind(staff.sites());
            admission.remind(staff.candidates());
        }
        if (staff.enough()) {
            return round != null && round.overdue() ? proceed() : this;
        }
        if (round != null || muster != null || reserve != null) {
            return staff.keepWaiting()
                    .map(reason -> fail(new Stopped(Status.FAILED, reason)))
                    .orElse(this);
        }
        return this;
    }

    private Behavior<Command> fail(RuntimeException cause) {
        if (reserve != null) {
            reserve.reply().completeExceptionally(cause);
            reserve = null;
        }
        if (muster != null) {
            muster.reply().completeExceptionally(cause);
            muster = null;
        }
        if (round != null) {
            round.pose.reply().completeExceptionally(cause);
            round = null;
        }
        return this;
    }

    private ShardStates states() {
        return Objects.requireNonNull(states, "a round before any recipe");
    }
}
