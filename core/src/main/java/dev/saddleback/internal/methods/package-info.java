/**
 * What all methods share: their interface, the count of iterations, and the decision to stop.
 * This package and those below it are the coordinator's side, and never import the workers'.
 */
@NullMarked
package dev.saddleback.internal.methods;

import org.jspecify.annotations.NullMarked;
