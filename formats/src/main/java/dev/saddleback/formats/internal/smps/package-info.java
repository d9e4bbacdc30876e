/**
 * Reads two-stage problems in SMPS: a core file in MPS, a time file and a stoch file.
 * Stoch files can be long, so lines are split and names found without making strings.
 */
@NullMarked
package dev.saddleback.formats.internal.smps;

import org.jspecify.annotations.NullMarked;
