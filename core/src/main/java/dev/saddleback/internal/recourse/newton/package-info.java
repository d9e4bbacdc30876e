/**
 * Algorithm 2 of Sun and Chen (2025), the semismooth Newton method for one scenario.
 * Its blocks answer with the inexact multipliers.
 */
@NullMarked
package dev.saddleback.internal.recourse.newton;

import org.jspecify.annotations.NullMarked;
