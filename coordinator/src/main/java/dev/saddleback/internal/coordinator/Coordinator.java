package dev.saddleback.internal.coordinator;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Result;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Stepwise;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.routing.Router;
import dev.saddleback.internal.routing.RouterCall;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.BehaviorInterceptor;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Owns one job: its first-stage state, its router and its deadlines. A method that takes a step for each answer, as
 * IPPGDA does, is held and advanced here. The rest of the program is blocking code on a thread of the job's own. However
 * the job ends, the outcome is completed once and everything that the job started stops.
 */
public final class Coordinator<R extends Result> extends AbstractBehavior<Coordinator.Command> {
    /** How long a job that is told to stop may go on towards a checkpoint. */
    private static final Duration GRACE = Duration.ofMillis(700);

    /** How many more of those it gets while a checkpoint is being made. */
    private static final int MOST_EXTENSIONS = 30;

    /** How long a stopped program has to return. */
    private static final Duration UNWINDING = Duration.ofMillis(800);

    public sealed interface Command {}

    /** Ends the wait of a job in the {@link WaitingRoom}. */
    public enum Begin implements Command {
        INSTANCE
    }

    /** Ends the job with its last point. */
    public enum Cancel implements Command {
        INSTANCE
    }

    /** Takes over a method in this state, and replies with the state in which it ends. */
    record Iterate<A extends Answer<A>, S extends Stepwise<A, S>>(S state, int shards, CompletableFuture<S> reply)
            implements Command {
        /** The state after the shards' answers. What the step throws goes to the program, which knows what it means. */
        Iterate<A, S> stepped(List<Answer<?>> answers) {
            try {
                return new Iterate<>(state.step(state.question().orElseThrow().total(answers)), shards, reply);
            } catch (Throwable thrown) {
                reply.completeExceptionally(thrown);
                return this;
            }
        }

        /** The next question; or none, if the method has ended and the program has been told. */
        Optional<Question<A>> next() {
            Optional<Question<A>> question = reply.isDone() ? Optional.empty() : state.question();
            if (question.isEmpty()) {
                reply.complete(state);
            }
            return question;
        }
    }

    /** The workers' answers to the held method's question. */
    private record Answered(List<Answer<?>> answers) implements Command {}

    private record Unanswered(Throwable cause) implements Command {}

    enum TimeUp implements Command {
        INSTANCE
    }

    private record GraceOver(Stopped reason, int extensions) implements Command {}

    private record Abandon(Stopped reason) implements Command {}

    /** The program's thread is done, and this ends the job accordingly. */
    private record Returned(Runnable ending) implements Command {}

    /** Whatever the actor throws fails its job, and goes no further. */
    private static final class Guard extends BehaviorInterceptor<Command, Command> {
        private final Task<?> task;

        Guard(Task<?> task) {
            super(Command.class);
            this.task = task;
        }

        @Override
        public Behavior<Command> aroundReceive(
                TypedActorContext<Command> context, Command message, ReceiveTarget<Command> target) {
            try {
                return target.apply(context, message);
            } catch (RuntimeException | Error thrown) {
                task.abandon(failure(task, thrown));
                return Behaviors.stopped();
            }
        }
    }

    private final Task<R> task;
    private final TimerScheduler<Command> timers;
    private final JobSession session;
    private final Future<?> thread;
    private final ActorRef<Router.Command> router;
    private final ExecutorService threads;

    /** The method that is iterating, with its (x1, y1). */
    private @Nullable Iterate<?, ?> held;

    /** A step that may take long, and so runs beside the actor. */
    private @Nullable Future<?> longStep;

    private @Nullable Stopped stopping;

    private Coordinator(
            ActorContext<Command> context, TimerScheduler<Command> timers, Task<R> task, Facilities facilities) {
        super(context);
        this.task = task;
        this.timers = timers;
        threads = facilities.threads();
        router = context.spawn(
                Router.create(task.id(), facilities.pool(), facilities.patience(), task.events(), facilities.metrics()),
                "router",
                facilities.relaying());
        context.watch(router);
        session = new JobSession(task, router.narrow(), context.getSelf());
        task.timeLeft().ifPresent(left -> timers.startSingleTimer(TimeUp.INSTANCE, left));
        ActorRef<Command> self = context.getSelf();
        thread = facilities.threads().submit(() -> self.tell(new Returned(run())));
    }

    public static <R extends Result> Behavior<Command> create(Task<R> task, Facilities facilities) {
        return Behaviors.intercept(
                () -> new Guard(task),
                Behaviors.setup(context -> Behaviors.withTimers(timers -> {
                    try {
                        return new Coordinator<>(context, timers, task, facilities);
                    } catch (RuntimeException | Error unstarted) {
                        task.refuse(new IllegalStateException("The job could not be started: " + unstarted, unstarted));
                        return Behaviors.stopped();
                    }
                })));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Answered.class, this::onAnswered)
                .onMessage(Iterate.class, this::hold)
                .onMessage(Unanswered.class, this::onUnanswered)
                .onMessage(Returned.class, this::onReturned)
                .onMessage(Cancel.class, cancel -> windDown(cancelled()))
                .onMessage(TimeUp.class, up -> windDown(task.timeUp()))
                .onMessage(GraceOver.class, this::onGraceOver)
                .onMessage(Abandon.class, this::onAbandon)
                .onSignal(Terminated.class, signal -> halt(new Stopped(Status.FAILED, "The job's router stopped.")))
                .onSignal(PostStop.class, signal -> onPostStop())
                .build();
    }

    /** Keeps the method's state, and sends its question to all shards. */
    private Behavior<Command> hold(Iterate<?, ?> method) {
        Optional<? extends Question<?>> question = method.next();
        held = question.isPresent() ? method : null;
        if (question.isPresent()) {
            CompletableFuture<List<Answer<?>>> round = new CompletableFuture<>();
            getContext()
                    .pipeToSelf(
                            round, (answers, cause) -> cause == null ? new Answered(answers) : new Unanswered(cause));
            router.tell(new RouterCall.Pose(question.get(), 0, method.shards(), round));
        }
        return this;
    }

    /** One step for each answer. One that may wait for a user's code or for the disk must not hold up a cancel. */
    private Behavior<Command> onAnswered(Answered round) {
        Iterate<?, ?> method = held;
        if (method == null || method.reply().isDone()) {
            return this;
        }
        if (method.state().brief() && task.checkpoint().isEmpty()) {
            return hold(method.stepped(round.answers()));
        }
        ActorRef<Command> self = getContext().getSelf();
        longStep = threads.submit(() -> self.tell(method.stepped(round.answers())));
        return this;
    }

    private Behavior<Command> onUnanswered(Unanswered round) {
        if (held != null) {
            held.reply().completeExceptionally(round.cause());
        }
        return this;
    }

    /** The only method that runs on the program's thread. It touches no state of the actor. */
    private Runnable run() {
        try {
            session.prepare();
            R result = task.program().run(session);
            session.conclude();
            return () -> task.finish(result);
        } catch (InvalidInputException refusal) {
            return () -> task.refuse(refusal);
        } catch (Stopped reason) {
            return () -> task.abandon(reason);
        } catch (Throwable thrown) {
            return () -> task.abandon(failure(task, thrown));
        }
    }

    static Stopped cancelled() {
        return new Stopped(Status.CANCELLED, "The job was cancelled.");
    }

    static Stopped systemStopped() {
        return new Stopped(Status.CANCELLED, "The engine's actor system stopped.");
    }

    private static Stopped failure(Task<?> task, Throwable thrown) {
        if (thrown instanceof OutOfMemoryError) {
            return new Stopped(
                    Status.FAILED,
                    "The job ran out of memory in a heap of "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB. Give Java a larger heap with -Xmx, or use fewer scenarios.");
        }
        LoggerFactory.getLogger(Coordinator.class).debug("Job {} threw", task.id(), thrown);
        return new Stopped(Status.FAILED, "The job threw " + thrown);
    }

    private Behavior<Command> onReturned(Returned returned) {
        returned.ending().run();
        return Behaviors.stopped();
    }

    private Behavior<Command> windDown(Stopped reason) {
        if (stopping != null) {
            return this;
        }
        stopping = reason;
        if (task.checkpoint().isEmpty()) {
            return halt(reason);
        }
        session.stopAfterSave(reason);
        timers.startSingleTimer(GraceOver.class, new GraceOver(reason, 0), GRACE);
        return this;
    }

    private Behavior<Command> onGraceOver(GraceOver over) {
        if (session.saving() && over.extensions() < MOST_EXTENSIONS) {
            timers.startSingleTimer(GraceOver.class, new GraceOver(over.reason(), over.extensions() + 1), GRACE);
            return this;
        }
        return halt(over.reason());
    }

    private Behavior<Command> halt(Stopped reason) {
        stopping = session.stop(reason);
        timers.startSingleTimer(Abandon.class, new Abandon(stopping), UNWINDING);
        return this;
    }

    private Behavior<Command> onAbandon(Abandon overdue) {
        thread.cancel(true);
        LoggerFactory.getLogger(Coordinator.class)
                .warn("Job {}: its thread has not returned, and is interrupted and left behind.", task.id());
        task.abandon(overdue.reason());
        return Behaviors.stopped();
    }

    private Behavior<Command> onPostStop() {
        if (longStep != null) {
            longStep.cancel(true);
        }
        task.abandon(session.stop(systemStopped()));
        return this;
    }
}
