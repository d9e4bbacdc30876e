package dev.saddleback.internal.workers;

import dev.saddleback.internal.metrics.Metrics;

/**
 * What all jobs of an engine or a node share. It outlives a node's restarts.
 *
 * @param workers how many workers a crew may have
 */
public record Resources(int workers, HeapBudget budget, CallbackThreads callbacks, Metrics metrics) {}
