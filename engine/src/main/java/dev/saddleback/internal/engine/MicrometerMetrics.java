package dev.saddleback.internal.engine;

import dev.saddleback.Status;
import dev.saddleback.internal.metrics.Metrics;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Meters in a user's registry. Engines and nodes that share a registry add up, and one that has closed gauges 0. */
public final class MicrometerMetrics implements Metrics {
    private record Reading(MicrometerMetrics owner, Level level, LongSupplier value) {}

    /** A registry keeps the first gauge of a name for good, so each gauge sums the readings of the moment. */
    private static final Map<MeterRegistry, List<Reading>> READINGS = Collections.synchronizedMap(new WeakHashMap<>());

    private final MeterRegistry registry;
    private final List<Reading> readings;
    private final Map<Count, Counter> counters = new EnumMap<>(Count.class);

    private MicrometerMetrics(MeterRegistry registry) {
        this.registry = registry;
        readings = READINGS.computeIfAbsent(registry, first -> new CopyOnWriteArrayList<>());
        for (Count count : Count.values()) {
            counters.put(count, counter(count).register(registry));
        }
        for (Level level : Level.values()) {
            gauge(level, sum(readings, level)).register(registry);
        }
        // A series that begins at 1 would hide its first job from a rate.
        for (Status status : Status.values()) {
            endings(status.label());
        }
        endings(REFUSED);
    }

    public static Metrics in(MeterRegistry registry) {
        return new MicrometerMetrics(registry);
    }

    @Override
    public void add(Count count, long amount) {
        Objects.requireNonNull(counters.get(count)).increment((double) amount);
    }

    @Override
    public void jobEnded(String ending, double seconds) {
        endings(ending).record((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
    }

    @Override
    public void watch(Level level, LongSupplier reading) {
        readings.add(new Reading(this, level, reading));
    }

    @Override
    public void close() {
        readings.removeIf(reading -> reading.owner().equals(this));
    }

    private Timer endings(String ending) {
        return Timer.builder("saddleback.jobs.ended")
                .description("Jobs that have ended, and their time from submission")
                .tag("status", ending)
                .register(registry);
    }

    private static Supplier<Number> sum(List<Reading> readings, Level level) {
        return () -> readings.stream()
                .filter(reading -> reading.level() == level)
                .mapToLong(reading -> reading.value().getAsLong())
                .sum();
    }

    private static Counter.Builder counter(Count count) {
        return switch (count) {
            case REJECTIONS ->
                Counter.builder("saddleback.jobs.rejected").description("Jobs that found the queue full");
            case ROUNDS -> Counter.builder("saddleback.rounds").description("Questions put to the workers");
            case WORKER_RESTARTS -> restarts("worker");
            case NODE_RESTARTS -> restarts("node");
            case NODES_LOST -> Counter.builder("saddleback.nodes.lost").description("Links to nodes that have ended");
            case BYTES_SENT -> traffic("sent");
            case BYTES_RESENT -> traffic("resent");
            case BYTES_RECEIVED -> traffic("received");
        };
    }

    private static Counter.Builder restarts(String what) {
        return Counter.builder("saddleback.restarts")
                .description("Restarts of a crashed worker, or of a node that was cut off")
                .tag("of", what);
    }

    private static Counter.Builder traffic(String direction) {
        return Counter.builder("saddleback.traffic")
                .description("Orders and replies between coordinators and nodes")
                .baseUnit("bytes")
                .tag("direction", direction);
    }

    private static Gauge.Builder<Supplier<Number>> gauge(Level level, Supplier<Number> value) {
        return switch (level) {
            case JOBS_RUNNING -> jobs("running", value);
            case JOBS_QUEUED -> jobs("queued", value);
            case HEAP_BUDGET ->
                Gauge.builder("saddleback.heap.budget", value)
                        .description("The heap that jobs may share")
                        .baseUnit("bytes");
            case HEAP_RESERVED ->
                Gauge.builder("saddleback.heap.reserved", value)
                        .description("The heap that admitted jobs hold")
                        .baseUnit("bytes");
            case WORKERS -> Gauge.builder("saddleback.workers", value).description("Threads that work on scenarios");
            case STUCK_THREADS ->
                Gauge.builder("saddleback.threads.stuck", value)
                        .description("Threads in a callback that does not return");
            case NODES -> Gauge.builder("saddleback.nodes", value).description("Nodes that are up, as seen from here");
        };
    }

    private static Gauge.Builder<Supplier<Number>> jobs(String state, Supplier<Number> value) {
        return Gauge.builder("saddleback.jobs", value)
                .description("Jobs that have not ended")
                .tag("state", state);
    }
}
