package dev.saddleback.formats.internal.table;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Unpacks a workbook once without keeping it, and refuses one that is too large or damaged before it is parsed. */
final class WorkbookArchive {
    /** The most bytes that all parts together may unpack to. */
    private static final long LIMIT = 1_000_000_000;

    private static final int BUFFER = 1 << 16;
    private static final int LONGEST_COLUMN = 3;

    /** As the last bytes read: {@code t="s"}, {@code v>} and {@code c r="}. */
    private static final long SHARED_TEXT = 0x74_3D_22_73_22L;

    private static final long VALUE = 0x76_3EL;
    private static final long ADDRESS = 0x63_20_72_3D_22L;
    private static final long FIVE_BYTES = 0xFF_FF_FF_FF_FFL;

    private final long unpacked;
    private long recent;
    private boolean sharedText;

    /** The number of the shared text, and the letters of the address, that are being read; otherwise -1. */
    private long textNumber = -1;

    private int letters = -1;

    private WorkbookArchive(long unpacked) {
        this.unpacked = unpacked;
    }

    /** Answers whether the workbook has styles. */
    static boolean check(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
                throw Place.of(file)
                        .error(
                                "This is a zip archive or another kind of workbook, such as .ods or .xlsb. Save it as .xlsx or CSV, or unpack it.");
            }
            List<? extends ZipEntry> parts = zip.stream().toList();
            double total = parts.stream()
                    .mapToDouble(part -> Math.max(0, part.getSize()))
                    .sum();
            if (total > LIMIT) {
                throw Place.of(file)
                        .error("The workbook unpacks to " + Words.count(total) + " bytes, past the limit of "
                                + Words.count(LIMIT) + ". Save the sheet as CSV.");
            }
            byte[] buffer = new byte[BUFFER];
            for (ZipEntry part : parts) {
                try (InputStream bytes = zip.getInputStream(part)) {
                    new WorkbookArchive((long) total).unpack(part, bytes, buffer);
                }
            }
            return parts.stream().anyMatch(part -> part.getName().endsWith("styles.xml"));
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(file, e);
        }
    }

    private void unpack(ZipEntry part, InputStream bytes, byte[] buffer) throws IOException {
        CRC32 checksum = new CRC32();
        boolean sheet = part.getName().contains("worksheets/");
        long size = 0;
        for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
            size += count;
            if (size > part.getSize()) {
                throw new ZipException(part.getName() + " unpacks past the limit that it states");
            }
            checksum.update(buffer, 0, count);
            for (int k = 0; sheet && k < count; k++) {
                scan(buffer[k]);
            }
        }
        if (checksum.getValue() != part.getCrc()) {
            throw new ZipException(part.getName() + " fails its checksum");
        }
    }

    /** The parser fills memory up to any column and any shared text that a cell names, whether or not it exists. */
    private void scan(byte next) throws ZipException {
        textNumber = textNumber >= 0 && next >= '0' && next <= '9' ? 10 * textNumber + next - '0' : -1;
        letters = letters >= 0 && next >= 'A' ? letters + 1 : -1;
        if (textNumber > unpacked / "<si/>".length() || letters > LONGEST_COLUMN) {
            throw new ZipException("a cell names a text or a column that does not exist");
        }
        recent = (recent << Byte.SIZE | (next & 0xFF)) & FIVE_BYTES;
        if (recent == SHARED_TEXT) {
            sharedText = true;
        } else if (recent == ADDRESS) {
            sharedText = false;
            letters = 0;
        } else if (sharedText && (recent & 0xFFFF) == VALUE) {
            sharedText = false;
            textNumber = 0;
        }
    }

    static InvalidInputException damaged(Path file, Throwable cause) {
        InvalidInputException error = Place.of(file)
                .error("The workbook is damaged, or in a form that is not read"
                        + (cause instanceof ZipException ? " (" + cause.getMessage() + ")" : "")
                        + ". Save it as CSV, or again as an ordinary .xlsx file.");
        error.initCause(cause);
        return error;
    }
}
