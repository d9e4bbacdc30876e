/**
 * The meaning of a model file: evaluates its statements into the two stages.
 * The work is proportional to the size of the expanded model.
 */
@NullMarked
package dev.saddleback.formats.internal.language;

import org.jspecify.annotations.NullMarked;
