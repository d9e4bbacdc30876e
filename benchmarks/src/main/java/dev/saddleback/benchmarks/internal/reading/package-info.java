/**
 * Times how long a large sparse model takes to read and compile.
 * Each run has a process of its own, as glpsol has.
 */
@NullMarked
package dev.saddleback.benchmarks.internal.reading;

import org.jspecify.annotations.NullMarked;
