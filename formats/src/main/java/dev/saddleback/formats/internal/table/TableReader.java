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
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a table's rows into scenarios. */
public final class TableReader {
    private static final double PROBABILITY_SLACK = 1e-3;

    private final Header header;
    private final TableFile file;

    /** The headings of the columns that are read; that of the weights comes last. */
    private final List<Cell> headings;

    private final NumberColumns numbers;
    private final SummaryRows summaries;
    private final List<UnusedShares> shares = new ArrayList<>();
    private final BitSet used = new BitSet();
    private int firstShortLine;
    private int firstUnnamedLine;

    private TableReader(Header header, List<RandomColumn> wanted, DecimalMark mark) {
        this.header = header;
        this.file = header.file();
        this.headings = new ArrayList<>(header.columns().values());
        header.weights().ifPresent(headings::add);
        int[] unlimited = new int[headings.size()];
        int next = 0;
        for (int column : header.columns().keySet()) {
            unlimited[next++] = wanted.get(column).unlimited();
        }
        this.numbers = new NumberColumns(file, unlimited, mark);
        this.summaries = new SummaryRows(file);
        for (Cell heading : headings) {
            used.set(heading.index());
        }
        if (header.weights().isEmpty()) {
            for (Cell heading : header.strangers()) {
                shares.add(new UnusedShares(heading));
            }
        }
    }

    /**
     * Reads a table.
     *
     * @param wanted by column; those that are not needed are left 0
     * @param notes receives what the user should know
     */
    public static Scenarios.Table read(Path path, List<RandomColumn> wanted, DecimalMark mark, List<String> notes) {
        List<String> names = new ArrayList<>();
        BitSet needed = new BitSet();
        for (RandomColumn column : wanted) {
            needed.set(names.size(), column.needed());
            names.add(column.name());
        }
        try (BufferedReader text = new BufferedReader(Decoding.open(path))) {
            HeaderSearch search = new HeaderSearch(path, new Header.Names(names, needed));
            Header header = search.find(text);
            header.check(notes);
            char[] ahead = search.readAhead().toCharArray();
            PushbackReader body = new PushbackReader(text, ahead.length + 1);
            body.unread(ahead);
            TableReader reader = new TableReader(header, wanted, mark);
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
        List<Cell> labels = new ArrayList<>();
        for (int index = used.nextClearBit(0); index < cells.length; index = used.nextClearBit(index + 1)) {
            labels.add(new Cell(line, index, cells[index]));
        }
        summaries.add(line, labels);
        for (UnusedShares column : shares) {
            column.add(cells);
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
    }

    private Scenarios.Table scenarios(int width, List<String> notes) {
        int count = numbers.rows();
        if (count == 0) {
            throw file.error(
                    new Cell(header.line(), 0, ""), "The table has a header but no rows. Add one for each scenario.");
        }
        double[][] read = numbers.finish(notes);
        noteDoubts(notes);
        for (UnusedShares column : shares) {
            column.check(file);
        }
        // A probability of its own shows that a row is a scenario.
        if (header.weights()
                .filter(cell -> Header.word(cell).equals(Header.PROBABILITY))
                .isEmpty()) {
            summaries.check(Arrays.asList(read).subList(0, header.columns().size()), notes);
        }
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

    private void noteDoubts(List<String> notes) {
        if (firstShortLine > 0) {
            notes.add(file.label() + ":" + firstShortLine
                    + ": this row has fewer cells than the header; the missing ones are" + " taken to be the last.");
        }
        if (firstUnnamedLine > 0) {
            notes.add(file.label() + ":" + firstUnnamedLine + ": ignored the cells past the last heading.");
        }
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
