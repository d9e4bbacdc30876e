/** The methods for the paper's class, on the coordinator's side: IPPGDA and its accelerated form. */
@NullMarked
package dev.saddleback.internal.gradient;

import org.jspecify.annotations.NullMarked;
