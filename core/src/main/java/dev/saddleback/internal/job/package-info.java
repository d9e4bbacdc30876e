/**
 * What a program and its coordinator know of each other.
 * The actors implement {@code Session}, and the mathematics implements {@code Program} and {@code Stepwise}.
 */
@NullMarked
package dev.saddleback.internal.job;

import org.jspecify.annotations.NullMarked;
