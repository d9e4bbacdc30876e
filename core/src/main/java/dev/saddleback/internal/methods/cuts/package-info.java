/**
 * The method {@code cuts}: a proximal cutting-plane method over passes that solve each scenario on its own.
 * {@code Oracle} is the pass, and knows nothing of the master that chooses the points.
 */
@NullMarked
package dev.saddleback.internal.methods.cuts;

import org.jspecify.annotations.NullMarked;
