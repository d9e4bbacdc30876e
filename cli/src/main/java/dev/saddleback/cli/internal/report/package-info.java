/**
 * The HTML report of a solve.
 * One page that needs no script and no other file.
 */
@NullMarked
package dev.saddleback.cli.internal.report;

import org.jspecify.annotations.NullMarked;
