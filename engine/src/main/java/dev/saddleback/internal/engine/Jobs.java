package dev.saddleback.internal.engine;

import dev.saddleback.Result;
import dev.saddleback.Settings;
import dev.saddleback.events.Event;
import dev.saddleback.internal.checkpoint.CheckpointFile;
import dev.saddleback.internal.checkpoint.Fingerprint;
import dev.saddleback.internal.coordinator.Facilities;
import dev.saddleback.internal.coordinator.Task;
import dev.saddleback.internal.coordinator.WaitingRoom;
import dev.saddleback.internal.job.Program;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.protocol.Staffing;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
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

    private final ScheduledThreadPoolExecutor alarms;
    private final Props control;
    private final JobTurns turns;
    private final int queueLimit;
    private final Metrics metrics;

    /** The jobs that have not ended, and those whose result has yet to be delivered. */
    private final Set<Submission<?>> live = ConcurrentHashMap.newKeySet();

    private final Set<Submission<?>> undelivered = ConcurrentHashMap.newKeySet();

    private boolean closed;

    public Jobs(Platform platform, Limits limits, Metrics metrics) {
        this.metrics = metrics;
        queueLimit = limits.queueLimit();
        turns = new JobTurns(limits.jobsAtOnce());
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
        alarms = new ScheduledThreadPoolExecutor(1, callbackThreads, new ThreadPoolExecutor.DiscardPolicy());
        alarms.setKeepAliveTime(1, TimeUnit.SECONDS);
        alarms.allowCoreThreadTimeOut(true);
        control = Dispatchers.control(system());
        facilities =
                new Facilities(platform.pool(), platform.patience(), Dispatchers.relaying(system()), programs, metrics);

        metrics.watch(Metrics.Level.JOBS_QUEUED, this::queued);
        metrics.watch(
                Metrics.Level.JOBS_RUNNING,
                () -> live.stream().filter(job -> !isQueued(job)).count());
    }

    public NodeSet nodes() {
        return platform.nodes();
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
        if (live.size() >= queueLimit && queued() >= queueLimit) {
            metrics.add(Metrics.Count.REJECTIONS, 1);
            throw new RejectedExecutionException("The engine's queue is full, at " + queueLimit
                    + " jobs. Submit this one again later, or raise Engine.Builder.queueLimit.");
        }
        long id = IDS.incrementAndGet();
        EventFeed feed = new EventFeed(id, callbacks, (delay, action) -> {
            var unused = alarms.schedule(action, delay.toNanos(), TimeUnit.NANOSECONDS);
        });
        CompletableFuture<?> heard = listener == null ? CompletableFuture.completedFuture(true) : feed.listen(listener);
        Task<R> task = new Task<>(
                id,
                System.nanoTime(),
                program,
                settings.timeLimit(),
                checkpoint,
                event -> publish(id, feed, event),
                new CompletableFuture<>());
        Submission<R> job = new Submission<>(
                id,
                system().systemActorOf(WaitingRoom.create(task, facilities), "saddleback-job-" + id, control),
                feed,
                new CompletableFuture<>());
        live.add(job);
        undelivered.add(job);
        turns.join(job.coordinator, position -> feed.publish(new Event.Queued(Staffing.LOCAL, position, 0)));
        var unused = task.outcome()
                .whenComplete((result, thrown) -> {
                    live.remove(job);
                    turns.leave(job.coordinator);
                    metrics.jobEnded(
                            result == null ? Metrics.REFUSED : result.status().label(), task.seconds());
                })
                // Users' continuations run where the result completes, so that must not be in an actor.
                .whenCompleteAsync((result, thrown) -> deliver(job, heard, result, thrown), callbacks);
        return job;
    }

    private void publish(long job, EventFeed feed, Event event) {
        feed.publish(event);
        if (event instanceof Event.Iteration iteration) {
            nodes().iterated(job, iteration);
        }
    }

    private <R extends Result> void deliver(
            Submission<R> job, CompletableFuture<?> heard, R result, @Nullable Throwable thrown) {
        ActorSystems.await(heard, LISTENER_LAG);
        try {
            if (thrown == null) {
                job.delivered.complete(result);
            } else {
                job.delivered.completeExceptionally(thrown);
            }
        } finally {
            undelivered.remove(job);
        }
    }

    private long queued() {
        return live.stream().filter(this::isQueued).count();
    }

    private boolean isQueued(Submission<?> job) {
        return turns.isWaiting(job.coordinator) || job.feed.shortOfHeap();
    }

    public void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
        }
        List<Submission<?>> jobs = List.copyOf(undelivered);
        jobs.forEach(Submission::cancel);
        ActorSystems.await(
                CompletableFuture.allOf(jobs.stream().map(job -> job.delivered).toArray(CompletableFuture<?>[]::new)),
                CLOSING);
        alarms.shutdownNow();
        callbacks.shutdown();
        facilities.threads().shutdownNow();
        callbackThreads.awaitEnd(CLOSING);
        platform.shutdown().run();
        programThreads.awaitEnd(Duration.ofSeconds(1));
        metrics.close();
    }
}
