/**
 * Checkpoints: their file, the fingerprint that ties them to a problem, and when one is due.
 * What they hold is the method's own affair.
 */
@NullMarked
package dev.saddleback.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
