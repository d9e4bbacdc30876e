/**
 * The workers' side of the interior method.
 * Blocks eliminate their scenarios from the whole system, or solve them at a fixed first stage.
 */
@NullMarked
package dev.saddleback.internal.recourse.interior;

import org.jspecify.annotations.NullMarked;
