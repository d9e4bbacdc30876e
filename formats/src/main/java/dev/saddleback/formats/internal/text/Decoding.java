package dev.saddleback.formats.internal.text;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.model.Spelling;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Opens a file as text, whatever its encoding and whether or not it is gzipped. */
public final class Decoding {
    private static final int HEAD = 64;
    private static final int BUFFER = 1 << 16;

    private Decoding() {}

    /** The characters after any byte-order mark, as a stream. */
    public static Reader open(Path file) throws IOException {
        PushbackInputStream bytes = bytes(file);
        return reader(bytes, charset(bytes));
    }

    /** The bytes of a text file, unpacked if it is gzipped. */
    static PushbackInputStream bytes(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw Place.of(file).error("This is a folder. Name a file in it.");
        }
        InputStream raw = Files.newInputStream(file);
        try {
            PushbackInputStream bytes = new PushbackInputStream(raw, HEAD);
            if (startsWith(peek(bytes), 0x1F, 0x8B)) {
                bytes = new PushbackInputStream(new GZIPInputStream(bytes, BUFFER), HEAD);
            }
            byte[] head = peek(bytes);
            if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
                throw Place.of(file)
                        .error("This is a workbook, a document or a zip archive, not text. Save it as CSV, plain"
                                + " text or, for a table, an .xlsx file without a password.");
            }
            return bytes;
        } catch (IOException | InvalidInputException e) {
            raw.close();
            throw e;
        }
    }

    /** The encoding that the first bytes show. It takes UTF-8's mark off the stream; the other decoders drop theirs. */
    static Charset charset(PushbackInputStream bytes) throws IOException {
        byte[] head = peek(bytes);
        if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        if (mostlyZero(head, 0) != mostlyZero(head, 1)) {
            return mostlyZero(head, 0) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
            bytes.skipNBytes(3);
        }
        return StandardCharsets.UTF_8;
    }

    static Reader reader(InputStream bytes, Charset charset) {
        return charset.equals(StandardCharsets.UTF_8)
                ? new TolerantUtf8Reader(bytes)
                : new InputStreamReader(bytes, charset);
    }

    public static InvalidInputException unreadable(Path file, IOException cause) {
        String message;
        if (cause instanceof NoSuchFileException) {
            message = "There is no such file." + Spelling.suggest(String.valueOf(file.getFileName()), neighbours(file));
        } else if (cause instanceof AccessDeniedException) {
            message = "There is no permission to read this file.";
        } else if (cause instanceof ZipException || cause instanceof EOFException) {
            message = "The gzip data is damaged or cut short. Compress or copy the file again.";
        } else {
            message = "The file cannot be read: " + cause.getMessage();
        }
        InvalidInputException error = Place.of(file).error(message);
        error.initCause(cause);
        return error;
    }

    /** The names in a file's folder, sorted; none if it cannot be listed. */
    public static List<String> neighbours(Path file) {
        String[] names = file.toAbsolutePath().resolveSibling(".").toFile().list();
        if (names == null) {
            return List.of();
        }
        Arrays.sort(names);
        return List.of(names);
    }

    private static byte[] peek(PushbackInputStream bytes) throws IOException {
        byte[] head = bytes.readNBytes(HEAD);
        bytes.unread(head);
        return head;
    }

    private static boolean startsWith(byte[] head, int... mark) {
        for (int k = 0; k < mark.length; k++) {
            if (k >= head.length || head[k] != (byte) mark[k]) {
                return false;
            }
        }
        return true;
    }

    /** In UTF-16 without a mark, every second byte of ASCII text is 0. */
    private static boolean mostlyZero(byte[] head, int parity) {
        int zeros = 0;
        for (int k = parity; k < head.length; k += 2) {
            zeros += head[k] == 0 ? 1 : 0;
        }
        return 4 * zeros > head.length;
    }
}
