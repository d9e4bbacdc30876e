/** The second stage of the paper's class: Algorithm 2, on the workers' side. */
@NullMarked
package dev.saddleback.internal.newton;

import org.jspecify.annotations.NullMarked;
