/**
 * Two-stage stochastic minimax problems, the settings that solve them, and their results.
 * Everything outside the {@code internal} packages is stable across releases.
 */
@NullMarked
package dev.saddleback;

import org.jspecify.annotations.NullMarked;
