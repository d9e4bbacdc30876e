/**
 * The two experiments of section 5.5 of Sun and Chen (2025).
 * Both run on the game of {@code examples/game.saddle}, through the public API.
 */
@NullMarked
package dev.saddleback.cli.internal.experiments;

import org.jspecify.annotations.NullMarked;
