/**
 * Linear second stages, solved one by one at a fixed first stage, with or without their integers.
 * Nothing is kept between passes, so a lost shard changes no bit.
 */
@NullMarked
package dev.saddleback.internal.recourse.simplex;

import org.jspecify.annotations.NullMarked;
