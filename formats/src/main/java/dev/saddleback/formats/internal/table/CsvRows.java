package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Decoding;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table in delimited text. */
final class CsvRows implements Rows {
    /** The first serves a table of one column, where a comma can only belong to a number. */
    private static final char[] SEPARATORS = {'\t', ';', ',', '|'};

    private final Path path;
    private final BufferedReader text;
    private final List<String> lines = new ArrayList<>();

    CsvRows(Path path, Reader text) {
        this.path = path;
        this.text = new BufferedReader(text);
    }

    @Override
    public TableFile file() {
        return new CsvFile(path, ',');
    }

    @Override
    public String name() {
        return String.valueOf(path.getFileName()).replaceFirst("\\..*", "");
    }

    @Override
    public List<Line> head(int position) {
        try {
            while (lines.size() <= position) {
                String line = lines.size() < HEAD ? text.readLine() : null;
                if (line == null) {
                    return List.of();
                }
                lines.add(line);
            }
            List<Line> splits = new ArrayList<>();
            for (char separator : SEPARATORS) {
                if (splits.isEmpty() || lines.get(position).indexOf(separator) >= 0) {
                    CsvFile file = new CsvFile(path, separator);
                    splits.add(new Line(file, position + 1, cells(file, lines.get(position))));
                }
            }
            return splits;
        } catch (IOException e) {
            throw Decoding.unreadable(path, e);
        }
    }

    /** A line that leaves a quote open, as a title may, counts as one cell. */
    private static String[] cells(CsvFile file, String line) throws IOException {
        try (CSVParser parser = file.parse(new StringReader(line))) {
            Iterator<CSVRecord> records = parser.iterator();
            return records.hasNext() ? records.next().values() : new String[0];
        } catch (UncheckedIOException openQuote) {
            return new String[] {line};
        }
    }

    @Override
    public void forEach(Line sample, int from, Consumer<Line> action) {
        CsvFile file = new CsvFile(path, sample.file().separator());
        char[] ahead = lines.stream()
                .skip(from - 1L)
                .map(line -> line + "\n")
                .collect(Collectors.joining())
                .toCharArray();
        PushbackReader body = new PushbackReader(text, ahead.length + 1);
        int number = from;
        try {
            body.unread(ahead);
            CSVParser parser = file.parse(body);
            for (CSVRecord record : parser) {
                Line line = new Line(file, number, record.values());
                // A table pasted from a chat or a README may keep its code fence.
                if (line.width() > 0 && !(line.texts()[0].equals("```") && line.width() == 1)) {
                    action.accept(line);
                }
                number = from + (int) parser.getCurrentLineNumber();
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw file.error(number, 0, "A quote in this row is never closed. Close or remove it.");
            }
            throw Decoding.unreadable(path, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw Decoding.unreadable(path, e);
        }
    }
}
