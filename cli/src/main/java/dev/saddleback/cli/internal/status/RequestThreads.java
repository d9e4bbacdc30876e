package dev.saddleback.cli.internal.status;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads that serve requests. One whose client stalls is interrupted, which closes its connection. */
final class RequestThreads implements Executor, AutoCloseable {
    static final ThreadFactory DAEMONS = task -> {
        Thread thread = new Thread(task, "saddleback-status");
        thread.setDaemon(true);
        return thread;
    };

    private final ThreadPoolExecutor pool;
    private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor(DAEMONS);
    private final Map<Thread, Long> deadlines = new ConcurrentHashMap<>();
    private final Duration patience;

    RequestThreads(int most, Duration patience) {
        this.patience = patience;
        pool = new ThreadPoolExecutor(0, most, 10, TimeUnit.SECONDS, new SynchronousQueue<>(), DAEMONS);
        long period = patience.toMillis() / 4;
        var unused = watch.scheduleWithFixedDelay(this::endStalled, period, period, TimeUnit.MILLISECONDS);
    }

    @Override
    public void execute(Runnable exchange) {
        pool.execute(() -> {
            progressed();
            try {
                exchange.run();
            } finally {
                deadlines.remove(Thread.currentThread());
            }
        });
    }

    /** Gives the calling thread's client more time. */
    void progressed() {
        deadlines.put(Thread.currentThread(), System.nanoTime() + patience.toNanos());
    }

    @Override
    public void close() {
        watch.shutdownNow();
        pool.shutdownNow();
    }

    private void endStalled() {
        // Under the entry's lock, so that the thread cannot have moved on to another client.
        for (Thread serving : deadlines.keySet()) {
            deadlines.computeIfPresent(serving, (thread, deadline) -> {
                if (System.nanoTime() - deadline > 0) {
                    thread.interrupt();
                }
                return deadline;
            });
        }
    }
}
