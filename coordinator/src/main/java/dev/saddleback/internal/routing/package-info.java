/**
 * The router, which shares out the shards, runs the rounds and recovers from failures.
 * It treats a local crew and a remote node alike.
 */
@NullMarked
package dev.saddleback.internal.routing;

import org.jspecify.annotations.NullMarked;
