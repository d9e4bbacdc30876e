/**
 * The one form of a problem that model files, SMPS and the Java builder all compile to:
 * a pattern that every scenario shares, with a formula for each coefficient.
 */
@NullMarked
package dev.saddleback.internal.model;

import org.jspecify.annotations.NullMarked;
