/**
 * The extensive form of a linear problem, and OR-Tools on it.
 * The engine itself never assembles one.
 */
@NullMarked
package dev.saddleback.benchmarks.internal.linear;

import org.jspecify.annotations.NullMarked;
