package dev.saddleback.internal.workers;

import dev.saddleback.internal.questions.CallbackThread;
import dev.saddleback.internal.questions.ScenarioException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The threads on which scenarios from Java code are worked, so that a callback that never returns holds up no actor and
 * no other kind of job. A thread that stays away is replaced. Once too many are stuck, no more callbacks are called.
 */
public final class CallbackThreads implements AutoCloseable {
    /** Time is counted in sweeps, so a JVM that was paused suspects nobody. */
    private static final Duration SWEEP = Duration.ofMillis(100);

    private static final int REPLACE_SWEEPS = 3;

    /** One call that takes so long is stuck, although its job still waits for it. */
    private static final int STUCK_SWEEPS = 100;

    /** After the job's end. An interrupt closes the channel that it meets, so a sound callback gets time to return. */
    private static final int INTERRUPT_SWEEPS = 3;

    private static final int GIVE_UP_SWEEPS = 6;
    private static final int NO_SCENARIO = -1;

    private final int workers;
    private final int mostStuck;
    private final AtomicInteger made = new AtomicInteger();
    private final ThreadPoolExecutor pool;
    private final ScheduledThreadPoolExecutor watch;
    private final Set<Errand> running = new LinkedHashSet<>();
    private boolean sweeping;
    private final AtomicInteger stuck = new AtomicInteger();

    /** A piece of a job's work. */
    static final class Errand {
        private final long job;
        private volatile boolean dismissed;
        private volatile int scenario = NO_SCENARIO;
        private volatile boolean calledSinceSweep;
        private @Nullable Thread thread;
        private int sweeps;
        private int sweepsInCall;
        private int sweepsDismissed;
        private boolean stuck;

        private Errand(long job) {
            this.job = job;
        }

        /** Nobody waits for it any more. */
        void dismiss() {
            dismissed = true;
        }
    }

    private final class Runner extends Thread implements CallbackThread {
        private @Nullable Errand errand;

        Runner(Runnable task) {
            super(task, "saddleback-callbacks-" + made.incrementAndGet());
            setDaemon(true);
        }

        @Override
        public void enter(int scenario) {
            Errand own = Objects.requireNonNull(errand);
            if (own.dismissed) {
                throw new ScenarioException(scenario, "its job has ended.");
            }
            if (stuck.get() >= mostStuck) {
                throw new ScenarioException(
                        scenario,
                        "its callback was not called, because " + mostStuck
                                + " threads are stuck in callbacks that do not return,"
                                + " which the log names. Give those callbacks a time-out, and restart the process.");
            }
            own.scenario = scenario;
            own.calledSinceSweep = true;
        }

        @Override
        public void leave() {
            Objects.requireNonNull(errand).scenario = NO_SCENARIO;
        }
    }

    /** No thread starts before the first callback, and each ends a second after its last. */
    public CallbackThreads(int workers, int mostStuck) {
        this.workers = workers;
        this.mostStuck = mostStuck;
        pool = new ThreadPoolExecutor(
                workers,
                workers,
                1,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                task -> new Runner(task),
                new ThreadPoolExecutor.DiscardPolicy());
        pool.allowCoreThreadTimeOut(true);
        watch = new ScheduledThreadPoolExecutor(1, task -> new Runner(task), new ThreadPoolExecutor.DiscardPolicy());
        watch.setKeepAliveTime(1, TimeUnit.SECONDS);
        watch.allowCoreThreadTimeOut(true);
    }

    public int stuck() {
        return stuck.get();
    }

    @Override
    public void close() {
        pool.shutdownNow();
        watch.shutdownNow();
    }

    Errand start(long job, Runnable work) {
        Errand errand = new Errand(job);
        pool.execute(() -> {
            ((Runner) Thread.currentThread()).errand = errand;
            try {
                begin(errand);
                work.run();
            } finally {
                end(errand);
            }
        });
        return errand;
    }

    private synchronized void begin(Errand errand) {
        errand.thread = Thread.currentThread();
        running.add(errand);
        if (!sweeping) {
            sweepLater();
        }
    }

    private synchronized void end(Errand errand) {
        running.remove(errand);
        if (errand.stuck) {
            stuck.decrementAndGet();
            LoggerFactory.getLogger(CallbackThreads.class)
                    .info("Job {}: the callback that was stuck has returned.", errand.job);
        }
        if (errand.sweeps >= REPLACE_SWEEPS) {
            resize();
        }
    }

    private void sweepLater() {
        var unused = watch.schedule(this::sweep, SWEEP.toMillis(), TimeUnit.MILLISECONDS);
        sweeping = true;
    }

    private synchronized void sweep() {
        sweeping = false;
        if (!running.isEmpty()) {
            sweepLater();
            running.stream()
                    .filter(errand -> !errand.stuck || errand.sweepsDismissed < INTERRUPT_SWEEPS)
                    .forEach(this::inspect);
            resize();
        }
    }

    private void inspect(Errand errand) {
        errand.sweeps = Math.min(errand.sweeps + 1, REPLACE_SWEEPS);
        int scenario = errand.scenario;
        errand.sweepsInCall = scenario == NO_SCENARIO || errand.calledSinceSweep ? 0 : errand.sweepsInCall + 1;
        errand.calledSinceSweep = false;
        if (errand.dismissed && ++errand.sweepsDismissed == INTERRUPT_SWEEPS) {
            Objects.requireNonNull(errand.thread).interrupt();
        }
        boolean overdue = errand.sweepsInCall >= STUCK_SWEEPS || errand.sweepsDismissed >= GIVE_UP_SWEEPS;
        if (overdue && scenario != NO_SCENARIO && !errand.stuck) {
            errand.stuck = true;
            int count = stuck.incrementAndGet();
            LoggerFactory.getLogger(CallbackThreads.class)
                    .warn(
                            "Job {}: the callback of scenario {} does not return, and its thread is replaced. Stuck threads: {} of at most {}.",
                            errand.job,
                            scenario + 1,
                            count,
                            mostStuck);
        }
    }

    private void resize() {
        int size = workers
                + (int) running.stream()
                        .filter(errand -> errand.sweeps >= REPLACE_SWEEPS)
                        .count();
        pool.setMaximumPoolSize(Math.max(size, pool.getMaximumPoolSize()));
        pool.setCorePoolSize(size);
        pool.setMaximumPoolSize(size);
    }
}
