/** Proximal steps for the paper's f and g: bounds, kinks, polyhedra and balls. */
@NullMarked
package dev.saddleback.internal.prox;

import org.jspecify.annotations.NullMarked;
