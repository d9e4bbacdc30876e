/**
 * The interior method under a smooth measure of a linear second stage.
 * It solves a few rewritten problems, where {@code cuts} would need hundreds of passes.
 */
@NullMarked
package dev.saddleback.internal.methods.smooth;

import org.jspecify.annotations.NullMarked;
