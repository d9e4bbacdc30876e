package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Decimals;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import java.util.regex.Pattern;

/**
 * A cell, by its place in the file.
 *
 * @param line where its row starts, from 1
 * @param index its position in the row, from 0
 * @param number its value if it is stored as a number, as in a workbook, and otherwise NaN
 */
record Cell(int line, int index, String text, double number) {
    /** The text of a formula that no spreadsheet has computed. */
    static final String UNCOMPUTED = "#UNCOMPUTED!";

    /** Leading zeros mark a code, such as 007. */
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d{1,15})?");

    private static final Pattern FAILED = Pattern.compile("#(N/A|[A-Z/0]+[!?])");

    Cell(int line, int index, String text) {
        this(line, index, text, Double.NaN);
    }

    boolean isBlank() {
        return text.isEmpty() || (Double.isNaN(number) && Typography.plain(text).isBlank());
    }

    /** Whether it holds a formula's error. */
    boolean hasFailed() {
        return text.startsWith("#") && FAILED.matcher(text).matches();
    }

    CellNumber reading() {
        return Double.isNaN(number) ? CellNumber.of(text) : new CellNumber(number, number);
    }

    /** As a label. */
    String name() {
        return Double.isNaN(number) ? Words.printable(Typography.plain(text)).strip() : Words.number(number);
    }

    /** As a member of a set: a Double or a String. */
    Object member() {
        if (!Double.isNaN(number)) {
            return number;
        }
        String name = name();
        return !name.isEmpty()
                        && name.charAt(0) <= '9'
                        && PLAIN_NUMBER.matcher(name).matches()
                ? (Object) Decimals.parse(name)
                : name;
    }
}
