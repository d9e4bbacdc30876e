/** Turns a stage's formulas into numbers for a block of scenarios, and checks them. */
@NullMarked
package dev.saddleback.internal.scenarios;

import org.jspecify.annotations.NullMarked;
