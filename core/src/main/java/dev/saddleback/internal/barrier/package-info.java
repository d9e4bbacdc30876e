/**
 * The barrier problem of one block: its standard form, iterate and Newton direction.
 * Both sides of the interior method use it, the coordinator for the first stage and the workers for scenarios.
 */
@NullMarked
package dev.saddleback.internal.barrier;

import org.jspecify.annotations.NullMarked;
