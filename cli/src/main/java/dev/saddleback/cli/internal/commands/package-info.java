/**
 * The commands, and the groups of options that they share.
 * An option that does not apply is refused, never ignored.
 */
@NullMarked
package dev.saddleback.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
