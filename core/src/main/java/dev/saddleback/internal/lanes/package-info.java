/** Sparse linear algebra on many scenarios side by side, as {@code double[entry][lane]}. */
@NullMarked
package dev.saddleback.internal.lanes;

import org.jspecify.annotations.NullMarked;
