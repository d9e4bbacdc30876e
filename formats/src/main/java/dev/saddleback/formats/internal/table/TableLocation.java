package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Decoding;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * A file, and what followed a {@code #} in its name.
 *
 * @param sheet empty if none is named
 */
public record TableLocation(Path file, String sheet) {
    /** A file whose own name holds a # wins. */
    public static TableLocation of(Path path) {
        String name = String.valueOf(path.getFileName());
        for (int at = Files.exists(path) ? -1 : name.indexOf('#', 1); at > 0; at = name.indexOf('#', at + 1)) {
            Path file = path.resolveSibling(name.substring(0, at));
            if (Files.isRegularFile(file)
                    || name.substring(0, at).toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
                return new TableLocation(file, name.substring(at + 1));
            }
        }
        return new TableLocation(path, "");
    }

    /** By its first bytes, whatever its name. */
    public boolean isWorkbook() {
        boolean zipped = false;
        if (Files.isRegularFile(file)) {
            try (InputStream bytes = Files.newInputStream(file)) {
                zipped = Arrays.equals(bytes.readNBytes(4), new byte[] {'P', 'K', 3, 4});
            } catch (IOException e) {
                throw Decoding.unreadable(file, e);
            }
            if (!zipped && !sheet.isEmpty()) {
                throw Place.of(file)
                        .error("This is not an .xlsx workbook, so it has no sheet " + Words.quote(sheet)
                                + ". Leave out the #, or save it as .xlsx.");
            }
        }
        return zipped;
    }

    /** Gives the work the sheets, or the one table of a text file. */
    <T> T read(Function<List<Rows>, T> work) {
        if (isWorkbook()) {
            return Workbook.read(this, work);
        }
        try (Reader text = Decoding.open(file)) {
            return work.apply(List.of(new CsvRows(file, text)));
        } catch (IOException e) {
            throw Decoding.unreadable(file, e);
        }
    }
}
