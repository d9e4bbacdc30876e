package dev.saddleback.formats.internal.text;

import dev.saddleback.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A named text whose lines end in a line feed. */
public record Source(String name, String text, @Nullable Layout layout) {
    /** Words the places of a table, whose columns count cells from 0 and whose text is not held. */
    public interface Layout {
        String label(int line);

        InvalidInputException error(int line, int cell, String message);
    }

    public Source(String name, String text) {
        this(name, text, null);
    }

    /** The most bytes in a file that is held whole. */
    private static final int LIMIT = 1_000_000_000;

    private static final int HEAP_PER_BYTE = 5;
    private static final int FIRST_BUFFER = 1 << 12;

    /** The text with plain line ends, spaces and minus signs. */
    public static Source of(String name, String text) {
        String lines =
                text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
        return new Source(name, Typography.plain(lines));
    }

    public static Source read(Path file) {
        try (PushbackInputStream stream = Decoding.bytes(file)) {
            Charset charset = Decoding.charset(stream);
            byte[] bytes = readAll(stream, file);
            // Each pass over a long file costs milliseconds in a cold JVM, and most files need only this one.
            if (charset.equals(StandardCharsets.UTF_8) && isPlain(bytes)) {
                return new Source(file.toString(), new String(bytes, StandardCharsets.ISO_8859_1));
            }
            StringWriter text = new StringWriter(bytes.length);
            Decoding.reader(new ByteArrayInputStream(bytes), charset).transferTo(text);
            return of(file.toString(), text.toString());
        } catch (IOException e) {
            throw Decoding.unreadable(file, e);
        }
    }

    /** The size of a pipe or a gzipped file is not known ahead, so the buffer grows under watch. */
    private static byte[] readAll(InputStream stream, Path file) throws IOException {
        byte[] bytes = {};
        int size = 0;
        for (long room = Math.max(Files.size(file) + 1, FIRST_BUFFER); size == bytes.length; room = 2L * size) {
            if (size > LIMIT || Files.size(file) > LIMIT) {
                throw Place.of(file).error("The file is past the limit of " + Words.count(LIMIT) + " bytes.");
            }
            Heap.require(HEAP_PER_BYTE * room, Place.of(file), "This file");
            bytes = Arrays.copyOf(bytes, (int) Math.min(room, LIMIT + 1));
            size += stream.readNBytes(bytes, size, bytes.length - size);
        }
        return Arrays.copyOf(bytes, size);
    }

    private static boolean isPlain(byte[] bytes) {
        for (byte b : bytes) {
            if (b < 0 || b == '\r') {
                return false;
            }
        }
        return true;
    }

    /** Both count from 1. */
    public Place at(int line, int column) {
        return new Place(this, line, column);
    }

    /** The place of a character, counted from 0. */
    public Place at(long offset) {
        int end = (int) Math.min(offset, text.length());
        int start = text.lastIndexOf('\n', end - 1) + 1;
        int line = 1;
        for (int at = text.indexOf('\n'); at >= 0 && at < start; at = text.indexOf('\n', at + 1)) {
            line++;
        }
        return at(line, text.codePointCount(start, end) + 1);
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
