/**
 * The coordinator's side of the interior method.
 * It chooses the units, follows the path, and proves how it ended.
 */
@NullMarked
package dev.saddleback.internal.methods.interior;

import org.jspecify.annotations.NullMarked;
