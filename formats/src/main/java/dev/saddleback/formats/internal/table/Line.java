package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * One row of a table.
 *
 * @param number where it starts in the file, from 1
 * @param numbers the {@link Cell#number} of each cell; empty for a text file
 */
record Line(TableFile file, int number, String[] texts, double[] numbers) {
    private static final double[] NONE = {};

    Line(TableFile file, int number, String[] texts) {
        this(file, number, texts, NONE);
    }

    /** Past the end of the row, cells are empty. */
    Cell cell(int index) {
        return new Cell(
                number,
                index,
                index < texts.length ? texts[index] : "",
                index < numbers.length ? numbers[index] : Double.NaN);
    }

    /** The number of cells up to the last that holds anything. */
    int width() {
        int width = texts.length;
        while (width > 0 && cell(width - 1).isBlank()) {
            width--;
        }
        return width;
    }

    /** The cells that hold anything. */
    List<Cell> filled() {
        List<Cell> filled = new ArrayList<>();
        for (int index = 0; index < texts.length; index++) {
            if (!cell(index).isBlank()) {
                filled.add(cell(index));
            }
        }
        return filled;
    }

    /** Refuses a row of text that is longer than its header, since a separator in a cell has shifted the others. */
    void requireWithin(int headerCells, int named) {
        if (file.isText() && texts.length > headerCells && width() > named) {
            throw file.error(
                    new Cell(number, named, ""),
                    "This row has " + Words.count(width(), "cell") + ", but the header has " + named
                            + ". Put quotes around a number or text that holds the separator, as in \"1,5\", or give each column a name.");
        }
    }
}
