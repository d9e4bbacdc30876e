/**
 * Linear and mixed-integer programs as arrays, and the solver that an optional module provides for them.
 * No answer of that solver is passed on unchecked.
 */
@NullMarked
package dev.saddleback.internal.linear;

import org.jspecify.annotations.NullMarked;
