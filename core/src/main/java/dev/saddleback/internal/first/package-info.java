/** The first stage as the coordinator sees it: its smooth part, and each player's proximal part. */
@NullMarked
package dev.saddleback.internal.first;

import org.jspecify.annotations.NullMarked;
