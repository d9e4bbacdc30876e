/**
 * The data sections and .dat files of GNU MathProg.
 * They are read straight into records, with no tree, since they may hold millions of entries.
 */
@NullMarked
package dev.saddleback.formats.internal.dat;

import org.jspecify.annotations.NullMarked;
