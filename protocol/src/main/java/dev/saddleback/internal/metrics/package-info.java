/**
 * What an engine or a node counts and gauges.
 * It names no metrics library, since embedders need not have one.
 */
@NullMarked
package dev.saddleback.internal.metrics;

import org.jspecify.annotations.NullMarked;
