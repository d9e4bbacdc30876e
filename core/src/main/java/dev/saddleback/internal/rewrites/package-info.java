/**
 * From a stage to a simpler one that has the same solutions.
 * Rewrites know the model and nothing of how it is solved.
 */
@NullMarked
package dev.saddleback.internal.rewrites;

import org.jspecify.annotations.NullMarked;
