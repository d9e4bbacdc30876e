/**
 * Plots as PNG images.
 * Only this package touches XChart and AWT, which load slowly and need a font.
 */
@NullMarked
package dev.saddleback.cli.internal.plots;

import org.jspecify.annotations.NullMarked;
