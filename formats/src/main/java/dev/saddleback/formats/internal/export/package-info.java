/**
 * Writes a problem for other solvers: its extensive form as MPS, or its two stages as SMPS, with a table of the names.
 */
@NullMarked
package dev.saddleback.formats.internal.export;

import org.jspecify.annotations.NullMarked;
