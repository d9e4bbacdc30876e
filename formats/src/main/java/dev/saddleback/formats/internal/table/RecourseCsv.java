package dev.saddleback.formats.internal.table;

import dev.saddleback.Recourse;
import dev.saddleback.formats.internal.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;

/** Writes each scenario's second stage as a row of CSV. */
public final class RecourseCsv implements Consumer<Recourse> {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private final Appendable out;

    private RecourseCsv(Appendable out) {
        this.out = out;
    }

    /** Writes the header. */
    public static RecourseCsv start(List<String> variables, Appendable out) {
        List<String> header = new ArrayList<>(List.of("scenario", "probability", "value"));
        for (String name : variables) {
            header.add(inert(name));
        }
        try {
            FORMAT.printRecord(out, header.toArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new RecourseCsv(out);
    }

    /** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
    private static String inert(String name) {
        String text = Words.printable(name).strip();
        return !text.isEmpty() && "=+-@".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }

    @Override
    public void accept(Recourse recourse) {
        StringBuilder row = new StringBuilder().append(recourse.scenario());
        append(row, recourse.probability());
        append(row, recourse.value());
        for (double decision : recourse.decisions()) {
            append(row, decision);
        }
        try {
            out.append(row.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void append(StringBuilder row, double value) {
        row.append(',');
        if (Double.isFinite(value)) {
            row.append(value + 0.0);
        }
    }
}
