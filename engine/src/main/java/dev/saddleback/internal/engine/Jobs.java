package dev.saddleback.internal.engine;

import dev.saddleback.Result;
import dev.saddleback.Settings;
import dev.saddleback.events.Event;
import dev.saddleback.internal.checkpoint.CheckpointFile;
import dev.saddleback.internal.checkpoint.Fingerprint;
import dev.saddleback.internal.coordinator.Coordinator;
import dev.saddleback.internal.coordinator.Facilities;
import dev.saddleback.internal.coordinator.Task;
import dev.saddleback.internal.job.Program;
import dev.saddleback.internal.model.TwoStage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.jspecify.annotations.Nullable;

/** An engine's running jobs, with the threads that run their programs and those that call users back. */
public final class Jobs {
    private static final AtomicLong IDS = new AtomicLong();
    private static final long PROGRAM_STACK_BYTES = 16 << 20;
    private static final Duration LISTENER_LAG = Duration.ofSeconds(10);
    private static final Duration CLOSING = Duration.ofSeconds(60);

    private final Platform platform;
    private final Threads programThreads = new Threads("saddleback-job", PROGRAM_STACK_BYTES);
    private final Threads callbackThreads = new Threads("saddleback-events", 0);
    private final Facilities facilities;
    private final ExecutorService callbacks;

    /** Each running job, with its coordinator's outcome. */
    private final Map<Submission<?>, CompletableFuture<?>> running = new ConcurrentHashMap<>();

    private boolean closed;

    public Jobs(Platform platform) {
        this.platform = platform;
        ExecutorService programs = new ThreadPoolExecutor(
                0, Integer.MAX_VALUE, 10, TimeUnit.SECONDS, new SynchronousQueue<>(), programThreads);
        // Whoever subscribes after the engine has closed is served on their own thread.
        callbacks = new ThreadPoolExecutor(
                0,
                Integer.MAX_VALUE,
                10,
                TimeUnit.SECONDS,
                new SynchronousQueue<>(),
                callbackThreads,
                (task, pool) -> task.run());
        facilities =
                new Facilities(platform.pool(), platform.patience(), Dispatchers.relaying(platform.system()), programs);
    }

    public ActorSystem<?> system() {
        return platform.system();
    }

    /** Starts a job that keeps no checkpoints. */
    public <R extends Result> Submission<R> run(Program<R> program, Settings settings) {
        return start(program, settings, Optional.empty(), null);
    }

    /** Starts a job that keeps checkpoints if the settings name a folder. */
    public <R extends Result> Submission<R> solve(
            Program<R> program, TwoStage problem, Settings settings, @Nullable Consumer<Event> listener) {
        Optional<Supplier<CheckpointFile>> checkpoint = settings.checkpoint()
                .map(folder -> () -> new CheckpointFile(folder, Fingerprint.of(problem, settings)));
        return start(program, settings, checkpoint, listener);
    }

    private synchronized <R extends Result> Submission<R> start(
            Program<R> program,
            Settings settings,
            Optional<Supplier<CheckpointFile>> checkpoint,
            @Nullable Consumer<Event> listener) {
        if (closed) {
            throw new IllegalStateException("The engine is closed. Make a new one.");
        }
        Feed feed = new Feed(callbacks);
        CompletableFuture<?> heard = listener == null ? CompletableFuture.completedFuture(true) : feed.listen(listener);
        Task<R> task = new Task<>(
                IDS.incrementAndGet(),
                program,
                settings.timeLimit(),
                checkpoint,
                feed::publish,
                new CompletableFuture<>());
        // Users' continuations run where the result completes, so that must not be in an actor.
        CompletableFuture<R> result =
                task.outcome().whenCompleteAsync((value, thrown) -> Systems.await(heard, LISTENER_LAG), callbacks);
        Submission<R> job = new Submission<>(
                system().systemActorOf(
                                Coordinator.create(task, facilities), "saddleback-job-" + task.id(), Props.empty()),
                feed,
                result);
        running.put(job, result);
        var unused = result.whenComplete((value, thrown) -> running.remove(job));
        return job;
    }

    public void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
        }
        List<CompletableFuture<?>> results = List.copyOf(running.values());
        running.keySet().forEach(Submission::cancel);
        Systems.await(CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new)), CLOSING);
        callbacks.shutdown();
        facilities.threads().shutdownNow();
        callbackThreads.awaitEnd(CLOSING);
        platform.shutdown().run();
        programThreads.awaitEnd(Duration.ofSeconds(1));
    }
}
