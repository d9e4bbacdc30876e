package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Place;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Finds the header under any titles, and with it the separator: the pair that shows the most known names. */
final class HeaderSearch {
    /** How many lines may stand above the header. */
    private static final int LINE_LIMIT = 200;

    /** The first serves a table of one column, where a comma can only belong to a number. */
    private static final char[] SEPARATORS = {'\t', ';', ',', '|'};

    private final Path path;
    private final Header.Names names;
    private final List<Header> candidates = new ArrayList<>();
    private final StringBuilder below = new StringBuilder();
    private @Nullable Header best;

    HeaderSearch(Path path, Header.Names names) {
        this.path = path;
        this.names = names;
    }

    /** Reads up to the first row of numbers. */
    Header find(BufferedReader lines) throws IOException {
        for (int number = 1; number <= LINE_LIMIT; number++) {
            String line = lines.readLine();
            if (line == null) {
                break;
            }
            below.append(line).append('\n');
            if (best != null && best.isComplete() && holdsData(best, line)) {
                break;
            }
            if (!line.isBlank()) {
                consider(line, number);
            }
        }
        if (best != null) {
            return best;
        }
        if (candidates.isEmpty()) {
            throw Place.of(path).error("The table is empty. It needs a header, and a row for each scenario.");
        }
        return candidates.stream().filter(Header::nearlyMatches).findFirst().orElse(candidates.get(0));
    }

    /** The text that was read past the header. */
    String readAhead() {
        return below.toString();
    }

    private void consider(String line, int number) throws IOException {
        Header choice = split(line, number, SEPARATORS[0]);
        for (int k = 1; k < SEPARATORS.length; k++) {
            if (line.indexOf(SEPARATORS[k]) >= 0) {
                Header other = split(line, number, SEPARATORS[k]);
                if (other.matches() > choice.matches()
                        || (other.matches() == choice.matches() && other.width() > choice.width())) {
                    choice = other;
                }
            }
        }
        candidates.add(choice);
        // A title may repeat a column's name, so of equal lines the lower one is the header.
        if (choice.matches() > 0 && (best == null || choice.matches() >= best.matches())) {
            best = choice;
            below.setLength(0);
        }
    }

    private Header split(String line, int number, char separator) throws IOException {
        TableFile file = new TableFile(path, separator);
        return new Header(file, number, cells(file, line), names);
    }

    private static boolean holdsData(Header header, String line) throws IOException {
        List<String> cells = cells(header.file(), line);
        for (Cell heading : header.columns().values()) {
            if (heading.index() < cells.size()
                    && Reading.of(cells.get(heading.index())).isNumber()) {
                return true;
            }
        }
        return false;
    }

    /** A line that leaves a quote open, as a title may, counts as one cell. */
    private static List<String> cells(TableFile file, String line) throws IOException {
        try (CSVParser parser = file.parse(new StringReader(line))) {
            Iterator<CSVRecord> records = parser.iterator();
            return records.hasNext() ? records.next().toList() : List.of();
        } catch (UncheckedIOException openQuote) {
            return List.of(line);
        }
    }
}
