package dev.saddleback.formats.internal.table;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Decoding;
import dev.saddleback.formats.internal.text.Place;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** A table's file with its separator: splits it into rows, and points at cells. */
record CsvFile(Path path, char separator) implements TableFile {
    @Override
    public boolean isText() {
        return true;
    }

    CSVParser parse(Reader text) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get()
                .parse(text);
    }

    @Override
    public String label() {
        return Place.of(path).label();
    }

    @Override
    public String label(int line) {
        return label() + ":" + line;
    }

    @Override
    public InvalidInputException error(int line, int cell, String message) {
        String text = line(line);
        int at = 0;
        boolean quoted = false;
        for (int passed = 0; at < text.length() && passed < cell; at++) {
            quoted ^= text.charAt(at) == '"';
            passed += !quoted && text.charAt(at) == separator ? 1 : 0;
        }
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return Place.of(path).source().at(line, text.codePointCount(0, at) + 1).error(message, text);
    }

    /** Rows are not kept, so a message reads its line again. A pipe cannot be, and the message does without. */
    private String line(int number) {
        if (!Files.isRegularFile(path)) {
            return "";
        }
        try (BufferedReader lines = new BufferedReader(Decoding.open(path))) {
            return lines.lines().skip(number - 1L).findFirst().orElse("");
        } catch (IOException | UncheckedIOException e) {
            return "";
        }
    }
}
