package dev.saddleback.formats.internal.table;

import java.util.List;
import java.util.function.Consumer;

/** A table that is read once, from the top. Its first lines can be looked at again, to find the header. */
interface Rows {
    /** How many lines may stand above the header. */
    int HEAD = 200;

    TableFile file();

    /** That of the sheet, or of the file without its ending. */
    String name();

    /** The ways to split one of the first lines, counted from 0, into cells. None past the end. */
    List<Line> head(int position);

    /** Hands over each row that is not empty, from that line of the file on, split like the sample. */
    void forEach(Line sample, int from, Consumer<Line> action);
}
