/**
 * Algorithms 1 and 2 of the paper on its game, as one would first write them with EJML.
 * It shares no code with the engine, so it is also an independent check.
 */
@NullMarked
package dev.saddleback.benchmarks.internal.plain;

import org.jspecify.annotations.NullMarked;
