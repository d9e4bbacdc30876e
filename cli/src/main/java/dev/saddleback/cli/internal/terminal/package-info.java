/**
 * What people read on a terminal: summaries, notes and the progress line.
 * Results go to standard output, and everything else to standard error.
 */
@NullMarked
package dev.saddleback.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
