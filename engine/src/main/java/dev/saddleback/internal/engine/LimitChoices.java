package dev.saddleback.internal.engine;

import dev.saddleback.internal.metrics.Metrics;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the builders of engines and of nodes have in common: the limits so far, their defaults, and the metrics. */
public final class LimitChoices {
    private static final int JOBS_AT_ONCE = 64;
    private static final int QUEUE_LIMIT = 1024;
    private static final int STUCK_THREADS = 32;

    public @Nullable Integer workers;
    public @Nullable Integer stuckThreads;
    public OptionalLong heapBudget = OptionalLong.empty();
    public int jobsAtOnce = JOBS_AT_ONCE;
    public int queueLimit = QUEUE_LIMIT;

    private Supplier<Metrics> metrics = () -> Metrics.NONE;

    public void metrics(MeterRegistry registry) {
        Objects.requireNonNull(registry);
        metrics = () -> MicrometerMetrics.in(registry);
    }

    /** Whether anything was chosen that only a JVM with workers can use. */
    public boolean concernWorkers() {
        return workers != null || stuckThreads != null || heapBudget.isPresent();
    }

    /** Starts an engine or a node. If that fails, no meter is left behind. */
    public <T> T start(BiFunction<Limits, Metrics, T> starter) {
        Limits limits = limits();
        Metrics meters = metrics.get();
        try {
            return starter.apply(limits, meters);
        } catch (RuntimeException unstarted) {
            meters.close();
            throw unstarted;
        }
    }

    Limits limits() {
        int count = Objects.requireNonNullElse(workers, Runtime.getRuntime().availableProcessors());
        return new Limits(
                count,
                heapBudget,
                jobsAtOnce,
                queueLimit,
                Objects.requireNonNullElse(stuckThreads, Math.max(STUCK_THREADS, 2 * count)));
    }
}
