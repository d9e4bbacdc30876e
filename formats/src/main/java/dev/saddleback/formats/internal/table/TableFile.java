package dev.saddleback.formats.internal.table;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;

/** Where the rows of a table come from, for messages. */
interface TableFile extends Source.Layout {
    String label();

    /** Whether cells are split from lines of text, and not stored one by one. */
    default boolean isText() {
        return false;
    }

    /** Whether it is a sheet that its workbook does not show. */
    default boolean isHidden() {
        return false;
    }

    /** Which hints at the decimal mark. */
    default char separator() {
        return '\t';
    }

    default Place place() {
        return new Source(label(), "", this).whole();
    }

    default InvalidInputException error(String message) {
        return place().error(message);
    }

    default InvalidInputException error(Cell cell, String message) {
        return error(cell.line(), cell.index(), message);
    }
}
