package dev.saddleback.formats.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;

/** A named text whose lines end in a line feed. */
public record Source(String name, String text) {
    /** The most characters in a file that is held whole. */
    private static final int LIMIT = 1_000_000_000;

    private static final int BYTES_PER_CHARACTER = 6;

    /** The text with plain line ends, spaces and minus signs. */
    public static Source of(String name, String text) {
        String lines =
                text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
        return new Source(name, Typography.plain(lines));
    }

    public static Source read(Path file) {
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[1 << 16];
        try (Reader reader = Decoding.open(file)) {
            for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                if (text.length() + count > text.capacity()) {
                    Heap.require((long) BYTES_PER_CHARACTER * (text.length() + count), Place.of(file), "This file");
                }
                if (text.length() + count > LIMIT) {
                    throw Place.of(file).error("The file is past the limit of " + Words.count(LIMIT) + " characters.");
                }
                text.append(new String(buffer, 0, count));
            }
        } catch (IOException e) {
            throw Decoding.unreadable(file, e);
        }
        return of(file.toString(), text.toString());
    }

    /** Both count from 1. */
    public Place at(int line, int column) {
        return new Place(this, line, column);
    }

    /** The file as a whole. */
    public Place whole() {
        return at(0, 0);
    }

    String line(int number) {
        int start = 0;
        for (int line = 1; line < number; line++) {
            start = text.indexOf('\n', start) + 1;
            if (start == 0) {
                return "";
            }
        }
        int end = text.indexOf('\n', start);
        return text.substring(start, end < 0 ? text.length() : end);
    }
}
