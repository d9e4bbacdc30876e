/**
 * Measures what follows a solve: the time of {@code compare} and {@code --details}, and the coverage of {@code
 * --precision}.
 */
@NullMarked
package dev.saddleback.benchmarks.internal.answers;

import org.jspecify.annotations.NullMarked;
