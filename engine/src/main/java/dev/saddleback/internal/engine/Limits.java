package dev.saddleback.internal.engine;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.workers.CallbackThreads;
import dev.saddleback.internal.workers.HeapBudget;
import dev.saddleback.internal.workers.Resources;
import java.util.OptionalLong;

/**
 * How much an engine or a node takes on.
 *
 * @param heapBudget in bytes; by default a share of the heap
 * @param jobsAtOnce how many of an engine's jobs may have begun
 * @param queueLimit how many jobs may wait
 * @param stuckThreads how many threads may be stuck in callbacks before no more callbacks are called
 */
public record Limits(int workers, OptionalLong heapBudget, int jobsAtOnce, int queueLimit, int stuckThreads) {
    private static final int MOST_WORKERS = 4096;

    public Limits {
        if (workers < 1 || workers > MOST_WORKERS) {
            throw new InvalidInputException(
                    "The number of workers is " + workers + ". Give 1 to " + MOST_WORKERS + ", usually one a core.");
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (heapBudget.orElse(heap) < 1 || heapBudget.orElse(heap) > heap) {
            throw new InvalidInputException(
                    "The heap budget is " + heapBudget.orElse(heap) + " bytes. Give one above 0 and within the heap of "
                            + heap + " bytes, or give Java a larger heap with -Xmx.");
        }
        positive("The number of jobs at once", jobsAtOnce);
        positive("The queue's limit", queueLimit);
        positive("The limit on stuck threads", stuckThreads);
    }

    /** The defaults for so many workers. */
    public static Limits of(int workers) {
        LimitChoices choices = new LimitChoices();
        choices.workers = workers;
        return choices.limits();
    }

    /** What the workers share, within these limits. */
    public Resources resources(Metrics metrics) {
        HeapBudget budget = new HeapBudget(heapBudget, queueLimit);
        CallbackThreads callbacks = new CallbackThreads(workers, stuckThreads);
        metrics.watch(Metrics.Level.WORKERS, this::workers);
        metrics.watch(Metrics.Level.HEAP_BUDGET, budget::bytes);
        metrics.watch(Metrics.Level.HEAP_RESERVED, budget::reserved);
        metrics.watch(Metrics.Level.STUCK_THREADS, callbacks::stuck);
        return new Resources(workers, budget, callbacks, metrics);
    }

    private static void positive(String what, int count) {
        if (count < 1) {
            throw new InvalidInputException(what + " is " + count + ". Give 1 or more.");
        }
    }
}
