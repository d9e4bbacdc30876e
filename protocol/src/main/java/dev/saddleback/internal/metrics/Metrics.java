package dev.saddleback.internal.metrics;

import java.util.function.LongSupplier;

/** Where an engine or a node says what it does. Any thread may call it, and no call blocks. */
public interface Metrics {
    Metrics NONE = new Metrics() {};

    /** What only grows. */
    enum Count {
        REJECTIONS,
        ROUNDS,
        WORKER_RESTARTS,
        NODE_RESTARTS,
        NODES_LOST,
        BYTES_SENT,
        BYTES_RESENT,
        BYTES_RECEIVED
    }

    /** What goes up and down. */
    enum Level {
        JOBS_RUNNING,
        JOBS_QUEUED,
        HEAP_BUDGET,
        HEAP_RESERVED,
        WORKERS,
        STUCK_THREADS,
        NODES
    }

    /** The ending of a job whose input was refused. The others are the labels of statuses. */
    String REFUSED = "refused";

    default void add(Count count, long amount) {}

    default void jobEnded(String ending, double seconds) {}

    /** The reading is taken whenever somebody asks, until {@link #close}. */
    default void watch(Level level, LongSupplier reading) {}

    default void close() {}
}
