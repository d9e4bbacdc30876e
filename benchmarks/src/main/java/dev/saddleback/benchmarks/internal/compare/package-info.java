/**
 * Times the engine beside its peers on whole problems.
 * Every run has a fresh JVM, so each side pays for its own warm-up.
 */
@NullMarked
package dev.saddleback.benchmarks.internal.compare;

import org.jspecify.annotations.NullMarked;
