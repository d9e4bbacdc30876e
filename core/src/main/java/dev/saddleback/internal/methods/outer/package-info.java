/**
 * What goes around a method that needs a convex first stage.
 * Several starts, the proximal loop, and the relaxation of cardinality terms.
 */
@NullMarked
package dev.saddleback.internal.methods.outer;

import org.jspecify.annotations.NullMarked;
