package dev.saddleback.internal.coordinator;

import dev.saddleback.Method;
import dev.saddleback.events.Event;
import dev.saddleback.internal.checkpoint.Checkpoints;
import dev.saddleback.internal.rounds.Recipe;
import dev.saddleback.internal.rounds.Request;
import dev.saddleback.internal.rounds.Session;
import dev.saddleback.internal.rounds.Snapshot;
import dev.saddleback.internal.rounds.Stopped;
import dev.saddleback.internal.rounds.Tally;
import dev.saddleback.internal.routing.Call;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;

/**
 * Turns a program's blocking calls into messages to the router. The methods of {@link Session} belong to the program's
 * thread; the others are how the coordinator brings it to an end.
 */
final class JobSession implements Session {
    private final Task<?> task;
    private final ActorRef<Call> router;
    private final long submitted = System.nanoTime();
    private @Nullable Checkpoints checkpoints;
    private int shards;
    private int iteration;

    private volatile @Nullable Stopped stopped;
    private volatile @Nullable Stopped afterSave;
    private volatile @Nullable CompletableFuture<?> awaited;
    private volatile boolean saving;

    JobSession(Task<?> task, ActorRef<Call> router) {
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

    double seconds() {
        return (System.nanoTime() - submitted) * 1e-9;
    }

    @Override
    public void open(Recipe recipe) {
        poll();
        shards = recipe.shards();
        router.tell(new Call.Open(recipe));
    }

    @Override
    public Tally ask(Request request) {
        Tally total = new Tally();
        for (Tally tally : pose(request, 0, shards)) {
            total.add(tally);
        }
        return total;
    }

    @Override
    public void askEach(Request request, Consumer<Tally> consumer) {
        int window = 2 * capacity().workers();
        for (int from = 0; from < shards; from += window) {
            pose(request, from, Math.min(shards, from + window)).forEach(consumer);
        }
    }

    @Override
    public void poll() {
        Stopped reason = stopped;
        if (reason != null) {
            throw reason;
        }
    }

    @Override
    public long memory() {
        return capacity().memory();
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
        task.events().accept(new Event.Iteration(number, residual, objective, seconds()));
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

    private Call.Capacity capacity() {
        return call(Call.Muster::new);
    }

    private List<Tally> pose(Request request, int from, int to) {
        return from == to ? List.of() : call(reply -> new Call.Pose(request, from, to, reply));
    }

    private <T> T call(Function<CompletableFuture<T>, Call> message) {
        CompletableFuture<T> reply = new CompletableFuture<>();
        // In this order, a stop either is seen here or sees the reply.
        awaited = reply;
        poll();
        router.tell(message.apply(reply));
        try {
            return reply.join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof Stopped reason) {
                throw stop(reason);
            }
            throw failed.getCause() instanceof RuntimeException refusal ? refusal : failed;
        } finally {
            awaited = null;
        }
    }
}
