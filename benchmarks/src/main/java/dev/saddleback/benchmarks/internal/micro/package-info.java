/**
 * JMH benchmarks of the tuned path, each beside a plain EJML twin.
 * All scores are per scenario.
 */
@NullMarked
package dev.saddleback.benchmarks.internal.micro;

import org.jspecify.annotations.NullMarked;
