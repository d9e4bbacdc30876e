/**
 * Measures the sampling error of each way to draw scenarios.
 * It depends on the seeds alone, so every machine prints the same figures.
 */
@NullMarked
package dev.saddleback.benchmarks.internal.sampling;

import org.jspecify.annotations.NullMarked;
