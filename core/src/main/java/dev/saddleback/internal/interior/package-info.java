/** The interior method: a primal-dual path through all scenarios at once, eliminated scenario by scenario. */
@NullMarked
package dev.saddleback.internal.interior;

import org.jspecify.annotations.NullMarked;
