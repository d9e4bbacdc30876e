/**
 * The {@code saddleback} command.
 * It uses only the public API of the other modules.
 */
@NullMarked
package dev.saddleback.cli;

import org.jspecify.annotations.NullMarked;
