package dev.saddleback.internal.coordinator;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.events.Event;
import dev.saddleback.internal.checkpoint.Checkpoints;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.job.Stepwise;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.protocol.Staffing;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.routing.RouterCall;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;

/**
 * Turns a program's blocking calls into messages to the router. The methods of {@link Session} belong to the program's thread, or to
 * the coordinator while the program waits for it to iterate. The others are how the coordinator brings it to an end.
 */
final class JobSession implements Session {

    /** A worker's scratch space, in blocks of scenarios. */
    private static final int SCRATCH_BLOCKS = 2;

    private final Task<?> task;
    private final ActorRef<RouterCall> router;
    private final ActorRef<Coordinator.Command> coordinator;

    private @Nullable Checkpoints checkpoints;
    private int shards;
    private int scenarios;
    private int lanes;
    private int iteration;

    private volatile @Nullable Stopped stopped;
    private volatile @Nullable Stopped afterSave;
    private volatile @Nullable CompletableFuture<?> awaited;
    private volatile boolean saving;

    JobSession(Task<?> task, ActorRef<RouterCall> router, ActorRef<Coordinator.Command> coordinator) {
        this.coordinator = coordinator;
        this.task = task;
        this.router = router;
    }

    /** Reads the checkpoint, before the program runs. */
    void prepare() {
        task.checkpoint().ifPresent(file -> checkpoints = new Checkpoints(file.get(), task.events()));
    }

    /** Leaves a checkpoint behind a job that was told to stop before it could save any. */
    void conclude() {
        if (checkpoints != null && afterSave != null && !checkpoints.onDisk()) {
            checkpoints.save(Snapshot.EMPTY, 0);
        }
    }

    /** Makes a save due, and stops the program once it is made. */
    void stopAfterSave(Stopped reason) {
        afterSave = reason;
    }

    /** Makes the open call, and all later ones, throw. The first reason stands. */
    synchronized Stopped stop(Stopped reason) {
        Stopped first = stopped == null ? reason : stopped;
        stopped = first;
        CompletableFuture<?> open = awaited;
        if (open != null) {
            open.completeExceptionally(first);
        }
        return first;
    }

    /** Whether the program is gathering or writing a snapshot. */
    boolean saving() {
        return saving;
    }

    @Override
    public void open(Recipe recipe) {
        poll();
        shards = recipe.shards();
        lanes = recipe.lanes();
        scenarios = recipe.scenarios().count();
        router.tell(new RouterCall.Open(recipe));
    }

    @Override
    public <A extends Answer<A>> A ask(Question<A> question) {
        return question.total(pose(question, 0, shards));
    }

    @Override
    public <A extends Answer<A>> void askEach(Question<A> question, Consumer<A> consumer) {
        int window = 2 * capacity().workers();
        for (int from = 0; from < shards; from += window) {
            pose(question, from, Math.min(shards, from + window))
                    .forEach(answer -> consumer.accept(question.typed(answer)));
        }
    }

    @Override
    public <A extends Answer<A>, S extends Stepwise<A, S>> S iterate(S start) {
        return await(reply -> coordinator.tell(new Coordinator.Iterate<>(start, shards, reply)));
    }

    @Override
    public void poll() {
        Stopped reason = stopped;
        if (reason != null) {
            throw reason;
        }
    }

    @Override
    public void reserve(long bytes) {
        long needed = bytes + Staffing.WORKING_ROOM;
        long memory = capacity().memory();
        if (needed > memory) {
            long megabytes = (needed >> 20) + 1;
            throw new InvalidInputException(
                    scenarios + " scenarios need about " + megabytes + " MB of heap, and the limit is " + (memory >> 20)
                            + " MB. Use fewer scenarios, more nodes, or a larger heap (JAVA_OPTS=-Xmx"
                            + (megabytes + megabytes / 4) + "m).");
        }
        long scratch = bytes / Math.max(1, scenarios) * lanes * SCRATCH_BLOCKS;
        this.<Boolean>call(reply -> new RouterCall.Reserve(bytes, scratch, reply));
    }

    @Override
    public void started(Method method, int scenarios) {
        int workers = scenarios == 0 ? 0 : capacity().workers();
        task.events()
                .accept(new Event.Started(
                        method, scenarios, workers, !resumed().state().isEmpty()));
    }

    @Override
    public void iterated(int number, double residual, double objective) {
        iteration = number;
        task.events().accept(new Event.Iteration(number, residual, objective, task.seconds()));
    }

    @Override
    public void bounded(int round, int scenarios, double objective, double gapBound) {
        task.events().accept(new Event.Round(round, scenarios, objective, gapBound, task.seconds()));
    }

    @Override
    public void bounded(int number, double objective, double bound, double gap) {
        iteration = number;
        task.events().accept(new Event.Iteration(number, gap, objective, task.seconds(), bound, gap));
    }

    @Override
    public Snapshot resumed() {
        return checkpoints == null ? Snapshot.EMPTY : checkpoints.resumed();
    }

    @Override
    public boolean saveDue() {
        saving = checkpoints != null && stopped == null && (checkpoints.due() || afterSave != null);
        return saving;
    }

    @Override
    public void save(Snapshot snapshot) {
        try {
            if (checkpoints != null) {
                checkpoints.save(snapshot, iteration);
            }
        } catch (Stopped failure) {
            throw stop(failure);
        } finally {
            saving = false;
        }
        Stopped reason = afterSave;
        if (reason != null) {
            throw stop(reason);
        }
    }

    private RouterCall.Capacity capacity() {
        return call(RouterCall.Muster::new);
    }

    private List<Answer<?>> pose(Question<?> question, int from, int to) {
        return from == to ? List.of() : call(reply -> new RouterCall.Pose(question, from, to, reply));
    }

    private <T> T call(Function<CompletableFuture<T>, RouterCall> message) {
        return await(reply -> router.tell(message.apply(reply)));
    }

    private <T> T await(Consumer<CompletableFuture<T>> send) {
        CompletableFuture<T> reply = new CompletableFuture<>();
        // In this order, a stop either is seen here or sees the reply.
        awaited = reply;
        poll();
        send.accept(reply);
        try {
            return reply.join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof Stopped reason) {
                throw reason.isLocal() ? reason : stop(reason);
            }
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException refusal ? refusal : failed;
        } finally {
            awaited = null;
        }
    }
}
