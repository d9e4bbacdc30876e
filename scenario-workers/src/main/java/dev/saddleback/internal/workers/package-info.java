/**
 * The actors that own scenarios and answer for them.
 * A crew supervises one job's workers in one JVM.
 */
@NullMarked
package dev.saddleback.internal.workers;

import org.jspecify.annotations.NullMarked;
