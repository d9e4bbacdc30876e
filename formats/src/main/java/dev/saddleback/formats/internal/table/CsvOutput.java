package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Words;
import java.io.IOException;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV that is safe to open in a spreadsheet. */
public final class CsvOutput {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private CsvOutput() {}

    public static void row(Appendable out, String... cells) throws IOException {
        FORMAT.printRecord(out, (Object[]) cells);
    }

    /** A spreadsheet runs a cell that starts like a formula, unless it is a plain number or an apostrophe comes first. */
    public static String inert(String name) {
        String text = Words.printable(name).strip();
        return !text.isEmpty() && "=+-@".indexOf(text.charAt(0)) >= 0 && !text.matches("-\\d+(\\.\\d+)?")
                ? "'" + text
                : text;
    }

    /** Inert, and in quotes where it needs them. */
    static String cell(String text) {
        return FORMAT.format(inert(text));
    }

    /** Blank unless it is finite. */
    static String number(double value) {
        return Double.isFinite(value) ? Double.toString(value + 0.0) : "";
    }
}
