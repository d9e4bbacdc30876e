package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Decoding;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Scenarios;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a table's rows into scenarios. */
public final class TableReader {
    private static final double PROBABILITY_SLACK = 1e-3;
    private static final Set<String> TOTALS = Set.of(
            "total", "totals", "grandtotal", "subtotal", "sum", "summe", "gesamt", "somme", "totale", "totaal", "suma");
    private static final int LONGEST_TOTAL = 14;

    private final Header header;
    private final TableFile file;

    /** The headings of the columns that are read; that of the weights comes last. */
    private final List<Cell> headings;

    private final Numbers numbers;
    private int lastLine;
    private int firstShortLine;
    private int firstUnnamedLine;

    private TableReader(Header header, DecimalMark mark) {
        this.header = header;
        this.file = header.file();
        this.headings = new ArrayList<>(header.columns().values());
        header.weights().ifPresent(headings::add);
        this.numbers = new Numbers(file, headings.size(), mark);
    }

    /**
     * Reads a table.
     *
     * @param names of the random values, by column
     * @param needed the columns that the table must have; the others are left 0
     * @param notes receives what the user should know
     */
    public static Scenarios.Table read(
            Path path, List<String> names, BitSet needed, DecimalMark mark, List<String> notes) {
        try (BufferedReader text = new BufferedReader(Decoding.open(path))) {
            HeaderSearch search = new HeaderSearch(path, new Header.Names(names, needed));
            Header header = search.find(text);
            header.check(notes);
            char[] ahead = search.readAhead().toCharArray();
            PushbackReader body = new PushbackReader(text, ahead.length + 1);
            body.unread(ahead);
            TableReader reader = new TableReader(header, mark);
            reader.readRows(body);
            return reader.scenarios(names.size(), notes);
        } catch (IOException e) {
            throw Decoding.unreadable(path, e);
        }
    }

    private void readRows(Reader body) throws IOException {
        int line = header.line() + 1;
        try (CSVParser parser = file.parse(body)) {
            for (CSVRecord record : parser) {
                readRow(record.values(), line);
                line = header.line() + 1 + (int) parser.getCurrentLineNumber();
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw file.error(new Cell(line, 0, ""), "A quote in this row is never closed. Close or remove it.");
            }
            throw Decoding.unreadable(file.path(), Objects.requireNonNull(e.getCause()));
        }
    }

    private void readRow(String[] cells, int line) {
        int filled = cells.length;
        while (filled > 0 && Typography.plain(cells[filled - 1]).trim().isEmpty()) {
            filled--;
        }
        // A table pasted from a chat or a README may keep its code fence.
        if (filled == 0 || (filled == 1 && cells[0].equals("```"))) {
            return;
        }
        if (cells.length > header.width() && filled > header.namedWidth()) {
            throw file.error(
                    new Cell(line, header.namedWidth(), ""),
                    "This row has " + Words.count(filled, "cell")
                            + ", but the header has " + header.namedWidth()
                            + ". Put quotes around a number or text that holds the"
                            + " separator, as in \"1,5\", or give each column a name.");
        }
        if (firstShortLine == 0 && cells.length < header.namedWidth()) {
            firstShortLine = line;
        }
        if (firstUnnamedLine == 0 && filled > header.namedWidth()) {
            firstUnnamedLine = line;
        }
        if (cells.length > headings.size()) {
            refuseTotals(cells, line);
        }
        if (numbers.rows() == Scenarios.LIMIT) {
            throw file.error("The table is past the limit of " + Words.count(Scenarios.LIMIT) + " rows.");
        }
        for (int k = 0; k < headings.size(); k++) {
            Cell heading = headings.get(k);
            Cell cell = new Cell(line, heading.index(), heading.index() < cells.length ? cells[heading.index()] : "");
            if (numbers.put(k, cell, heading.text()) < 0
                    && k == header.columns().size()) {
                throw file.error(cell, heading.text() + " is " + cell.text() + ", but it cannot be negative.");
            }
        }
        numbers.endRow();
        lastLine = line;
    }

    private void refuseTotals(String[] cells, int line) {
        for (int index = 0; index < cells.length; index++) {
            String text = cells[index];
            if (!text.isEmpty() && text.length() <= LONGEST_TOTAL && Character.isLetter(text.charAt(0))) {
                Cell cell = new Cell(line, index, text);
                if (TOTALS.contains(Header.word(cell).replace(":", ""))) {
                    throw file.error(
                            cell,
                            "The row " + Words.quote(text) + " looks like a row of totals, not a scenario."
                                    + " Delete it, or rename it if it is one.");
                }
            }
        }
    }

    private Scenarios.Table scenarios(int width, List<String> notes) {
        int count = numbers.rows();
        if (count == 0) {
            throw file.error(
                    new Cell(header.line(), 0, ""), "The table has a header but no rows. Add one for each scenario.");
        }
        double[][] read = numbers.finish(notes);
        noteDoubts(read, notes);
        double[][] columns = new double[width][];
        if (header.columns().size() < width) {
            Arrays.fill(columns, new double[count]);
        }
        int next = 0;
        for (int column : header.columns().keySet()) {
            columns[column] = read[next++];
        }
        if (next == read.length) {
            double[] equal = new double[count];
            Arrays.fill(equal, 1.0 / count);
            return new Scenarios.Table(count, 0, columns, equal);
        }
        return new Scenarios.Table(count, 0, columns, rescaled(read[next], headings.get(next)));
    }

    private void noteDoubts(double[][] read, List<String> notes) {
        if (firstShortLine > 0) {
            notes.add(file.label() + ":" + firstShortLine
                    + ": this row has fewer cells than the header; the missing ones are" + " taken to be the last.");
        }
        if (firstUnnamedLine > 0) {
            notes.add(file.label() + ":" + firstUnnamedLine + ": ignored the cells past the last heading.");
        }
        if (endsInSums(read)) {
            notes.add(
                    file.label() + ":" + lastLine + ": the last row is the sum of the others. It counts as a scenario;"
                            + " delete it if it holds totals.");
        }
    }

    /** With fewer than three rows above it, that is too often chance: 10, 20, 30. */
    private static boolean endsInSums(double[][] columns) {
        for (double[] column : columns) {
            double last = column[column.length - 1];
            if (column.length < 4 || last == 0 || Math.abs(sum(column) - 2 * last) > 1e-9 * Math.abs(last)) {
                return false;
            }
        }
        return true;
    }

    private double[] rescaled(double[] weights, Cell heading) {
        double total = sum(weights);
        if (Header.word(heading).equals(Header.PROBABILITY) && Math.abs(total - 1) > PROBABILITY_SLACK * (1 + 1e-9)) {
            throw file.error(
                    heading,
                    "The probabilities sum to " + Words.number(total) + ", not 1. Correct them, or head"
                            + " the column weight to have them rescaled.");
        }
        if (total == 0 || Double.isInfinite(total)) {
            throw file.error(
                    heading, "The weights sum to " + Words.number(total) + ". They need a positive, finite sum.");
        }
        for (int row = 0; row < weights.length; row++) {
            weights[row] /= total;
        }
        return weights;
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
