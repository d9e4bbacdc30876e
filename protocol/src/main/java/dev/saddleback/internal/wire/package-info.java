/**
 * The binary form of models, messages and frames.
 * Java serialisation is never used.
 */
@NullMarked
package dev.saddleback.internal.wire;

import org.jspecify.annotations.NullMarked;
