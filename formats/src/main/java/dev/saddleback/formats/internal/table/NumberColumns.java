package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Heap;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Scenarios;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a table, by column. Cells such as {@code 1,234} wait until the end, when the other cells have shown
 * which decimal mark the table uses.
 */
final class NumberColumns {
    /** For a column of data, which may spell either infinity, and whose large numbers stay as they are. */
    static final int EITHER_INFINITY = 2;

    private static final int FIRST_CAPACITY = 16;

    /** From here on a limit counts as missing, as in MPS files. */
    private static final double NO_LIMIT = 1e30;

    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|\u221E)");

    private final TableFile file;
    private final int[] unlimited;
    private final DecimalMark given;
    private final double[][] columns;

    /** By column, the rows whose value is the one with a decimal point, and would differ with a comma. */
    private final BitSet[] withPoint;

    private final BitSet[] withComma;
    private DecimalMark mark;
    private @Nullable Cell witness;
    private @Nullable Cell undecidedPoint;
    private @Nullable Cell undecidedComma;
    private int rows;

    /** Takes for each column the sign of the infinity that it may hold, or 0. */
    NumberColumns(TableFile file, int[] unlimited, DecimalMark given) {
        int width = unlimited.length;
        this.unlimited = unlimited;
        this.file = file;
        this.given = given;
        this.mark = given;
        this.columns = new double[width][FIRST_CAPACITY];
        this.withPoint = new BitSet[width];
        this.withComma = new BitSet[width];
        for (int column = 0; column < width; column++) {
            withPoint[column] = new BitSet(0);
            withComma[column] = new BitSet(0);
        }
    }

    int rows() {
        return rows;
    }

    /** Fills one cell of the current row, and gives a value that has the right sign. */
    double put(int column, Cell cell, String heading) {
        CellNumber reading = cell.reading();
        int infinity = infinity(reading, cell);
        if (infinity != 0
                && (infinity == unlimited[column] || (unlimited[column] == EITHER_INFINITY && !reading.isNumber()))) {
            columns[column][rows] = infinity * Double.POSITIVE_INFINITY;
            return columns[column][rows];
        }
        if (!reading.isNumber() || Double.isInfinite(reading.withPoint()) || Double.isInfinite(reading.withComma())) {
            throw file.error(cell, notANumber(cell, heading));
        }
        double value = reading.withPoint();
        if (Double.isNaN(reading.withPoint()) || Double.isNaN(reading.withComma())) {
            settle(Double.isNaN(value) ? DecimalMark.COMMA : DecimalMark.POINT, cell, heading);
            value = reading.with(mark);
        } else if (reading.withPoint() != reading.withComma()) {
            if (cell.text().indexOf('.') >= 0) {
                withPoint[column].set(rows);
                undecidedPoint = undecidedPoint == null ? cell : undecidedPoint;
            } else {
                withComma[column].set(rows);
                undecidedComma = undecidedComma == null ? cell : undecidedComma;
                value = reading.withComma();
            }
        }
        columns[column][rows] = value;
        return value;
    }

    /** Leaves one cell of the current row without a number. */
    void skip(int column) {
        columns[column][rows] = Double.NaN;
    }

    /** The sign of a cell that spells infinity or is as good as infinite, and 0 for any other. */
    private static int infinity(CellNumber reading, Cell cell) {
        if (reading.isNumber()) {
            double value = Double.isNaN(reading.withPoint()) ? reading.withComma() : reading.withPoint();
            return Math.abs(value) >= NO_LIMIT ? (int) Math.signum(value) : 0;
        }
        String text = Typography.plain(cell.text()).strip();
        return !INFINITY.matcher(text).matches() ? 0 : text.startsWith("-") ? -1 : 1;
    }

    void endRow() {
        if (++rows == columns[0].length) {
            int capacity = (int) Math.min(rows + rows / 2L, Scenarios.LIMIT + 1L);
            Heap.require(
                    (long) Double.BYTES * ((long) columns.length * (capacity - rows) + capacity),
                    file.place(),
                    "This table, with over " + Words.count(rows) + " rows,");
            resize(capacity);
        }
    }

    /** The columns, with every cell read under the one decimal mark. */
    double[][] finish(List<String> notes) {
        resize(rows);
        if (mark == DecimalMark.UNKNOWN) {
            assumePoint(notes);
        }
        Cell grouped = mark == DecimalMark.COMMA ? undecidedPoint : undecidedComma;
        if (grouped != null && witness != null) {
            notes.add(file.label(grouped.line()) + ": read " + Words.quote(grouped.text()) + " as "
                    + Words.number(CellNumber.of(grouped.text()).with(mark)) + ", because "
                    + Words.quote(witness.text())
                    + " on line " + witness.line() + " shows a decimal " + mark.label() + " (" + mark.setting() + ").");
        }
        BitSet[] thousands = mark == DecimalMark.COMMA ? withPoint : withComma;
        for (int column = 0; column < columns.length; column++) {
            BitSet pending = thousands[column];
            for (int row = pending.nextSetBit(0); row >= 0; row = pending.nextSetBit(row + 1)) {
                // In decimal, because 1.001 * 1000 is not 1001 in binary.
                columns[column][row] = BigDecimal.valueOf(columns[column][row])
                        .movePointRight(3)
                        .doubleValue();
            }
        }
        return columns;
    }

    /** No cell shows the mark. A point is the norm, except between semicolons, which stand in for commas. */
    private void assumePoint(List<String> notes) {
        Cell doubt = undecidedComma != null ? undecidedComma : file.separator() == ';' ? undecidedPoint : null;
        if (doubt != null) {
            CellNumber reading = CellNumber.of(doubt.text());
            throw file.error(
                    doubt,
                    Words.quote(doubt.text()) + " is ambiguous: it can be read two ways, as "
                            + Words.number(reading.withPoint()) + " or as " + Words.number(reading.withComma())
                            + ". Say which with " + DecimalMark.POINT.setting() + " or " + DecimalMark.COMMA.setting()
                            + ".");
        }
        if (undecidedPoint != null && file.separator() != ',') {
            notes.add(file.label(undecidedPoint.line()) + ": read " + Words.quote(undecidedPoint.text())
                    + " with a decimal point; if the point groups thousands, use " + DecimalMark.COMMA.setting() + ".");
        }
        mark = DecimalMark.POINT;
    }

    private void settle(DecimalMark shown, Cell cell, String heading) {
        if (mark == DecimalMark.UNKNOWN) {
            mark = shown;
            witness = cell;
        } else if (mark != shown) {
            String conflict = witness == null
                    ? given.setting() + " was given. Correct the cell or the option."
                    : Words.quote(witness.text()) + " on line " + witness.line() + " needs a decimal " + mark.label()
                            + ". Use one mark throughout.";
            throw file.error(
                    cell,
                    heading + " is " + Words.quote(cell.text()) + ", which needs a decimal " + shown.label() + ", but "
                            + conflict);
        }
    }

    private String notANumber(Cell cell, String heading) {
        if (cell.text().isBlank()) {
            return heading + " is empty in this row. Fill it in, or delete the row.";
        }
        if (cell.text().equals(Cell.UNCOMPUTED)) {
            return heading + " is a formula with no stored value. Open the workbook in a spreadsheet, and save it.";
        }
        return heading + " is " + Words.quote(cell.text()) + ", which is not a finite number. "
                + (infinity(cell.reading(), cell) != 0
                        ? "Only a value that does nothing but limit a variable or a constraint can be infinite, on its open side."
                        : rows == 0
                                ? "If this row holds units or remarks, delete it; otherwise correct the cell."
                                : "Correct the cell, or delete the row.");
    }

    private void resize(int capacity) {
        for (int column = 0; column < columns.length; column++) {
            columns[column] = Arrays.copyOf(columns[column], capacity);
        }
    }
}
