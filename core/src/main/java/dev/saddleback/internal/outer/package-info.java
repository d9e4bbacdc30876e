/** Loops around a local solver, for first stages that it cannot take as they are. */
@NullMarked
package dev.saddleback.internal.outer;

import org.jspecify.annotations.NullMarked;
