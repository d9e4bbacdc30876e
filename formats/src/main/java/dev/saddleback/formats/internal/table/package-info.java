/**
 * Scenario tables in, as spreadsheets and people write them, and recourse tables out.
 * A table is read as a stream; only its numbers are kept.
 */
@NullMarked
package dev.saddleback.formats.internal.table;

import org.jspecify.annotations.NullMarked;
