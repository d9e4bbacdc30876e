/**
 * The methods that prove a gap: {@code extensive}, and the tree of {@code cuts} with its relaxations.
 * All values here are losses of the player who has the integers, so that less is better.
 */
@NullMarked
package dev.saddleback.internal.methods.integers;

import org.jspecify.annotations.NullMarked;
