/**
 * The methods for the class of Sun and Chen (2025): Algorithm 1, and its accelerated form.
 * Both ask the workers to solve the recourse at a point.
 */
@NullMarked
package dev.saddleback.internal.methods.paper;

import org.jspecify.annotations.NullMarked;
