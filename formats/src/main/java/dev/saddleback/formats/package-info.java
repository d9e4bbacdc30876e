/**
 * Reads model files, scenario tables and SMPS, and writes results.
 * Start at {@link dev.saddleback.formats.Models}.
 */
@NullMarked
package dev.saddleback.formats;

import org.jspecify.annotations.NullMarked;
