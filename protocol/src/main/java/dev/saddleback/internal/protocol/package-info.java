/**
 * The messages between a router and its workers, and the frames that carry them between machines.
 * Nobody changes a message's arrays once it is sent.
 */
@NullMarked
package dev.saddleback.internal.protocol;

import org.jspecify.annotations.NullMarked;
