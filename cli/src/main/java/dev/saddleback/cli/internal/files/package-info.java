/**
 * Output files: checked before the solve, and never written over an input.
 * All but the event log appear whole or not at all.
 */
@NullMarked
package dev.saddleback.cli.internal.files;

import org.jspecify.annotations.NullMarked;
