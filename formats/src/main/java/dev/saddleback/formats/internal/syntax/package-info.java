/**
 * Turns the text of a model file into statements, through the ANTLR grammar.
 * Names are checked here; values are not.
 */
@NullMarked
package dev.saddleback.formats.internal.syntax;

import org.jspecify.annotations.NullMarked;
