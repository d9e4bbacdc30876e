/**
 * HiGHS, from the native libraries of OR-Tools, in child processes.
 * There it can be ended at any moment, and can neither print nor crash in the caller's process.
 */
@NullMarked
package dev.saddleback.internal.highs;

import org.jspecify.annotations.NullMarked;
