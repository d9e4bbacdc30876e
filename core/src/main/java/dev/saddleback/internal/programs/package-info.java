/** What a job computes: solve, check, evaluate or bound a gap, each as plain sequential code. */
@NullMarked
package dev.saddleback.internal.programs;

import org.jspecify.annotations.NullMarked;
