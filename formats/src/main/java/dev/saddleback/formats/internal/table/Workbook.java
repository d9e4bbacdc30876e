package dev.saddleback.formats.internal.table;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Decimals;
import dev.saddleback.formats.internal.text.Decoding;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Spelling;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Streams the sheets of an {@code .xlsx} file. A formula counts as its stored value, and a date as ISO text. */
final class Workbook {
    /** What a number format holds besides its placeholders: quoted text, colours, conditions and escapes. */
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].");

    private static final Pattern DATE_PART = Pattern.compile("(?i)[ydh]|mmm");
    private static final double LAST_DATE = 2_958_465;
    private static final int SECONDS_A_DAY = 86_400;

    private record SheetFile(String label, boolean isHidden) implements TableFile {
        @Override
        public String label(int line) {
            return label + ", row " + line;
        }

        @Override
        public InvalidInputException error(int line, int cell, String message) {
            return Place.NOWHERE.error(label + "!" + new CellAddress(line - 1, cell) + ": " + message);
        }
    }

    private final Path file;
    private final ReadableWorkbook book;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    private Workbook(Path file, ReadableWorkbook book) {
        this.file = file;
        this.book = book;
    }

    /** Gives the work the sheet that the location names, or else all, with the hidden ones last. */
    static <T> T read(TableLocation location, Function<List<Rows>, T> work) {
        Path file = location.file();
        boolean styled = WorkbookArchive.check(file);
        try (ReadableWorkbook book =
                guarded(file, () -> new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true)))) {
            return work.apply(new Workbook(file, book).sheets(location.sheet()));
        } catch (IOException e) {
            throw Decoding.unreadable(file, e);
        }
    }

    private List<Rows> sheets(String wanted) {
        List<Sheet> all =
                book.getSheets().filter(sheet -> sheet.getName() != null).toList();
        List<Sheet> chosen = all.stream()
                .filter(sheet -> wanted.isEmpty() || sheet.getName().equals(wanted))
                .toList();
        if (chosen.isEmpty()) {
            chosen = all.stream()
                    .filter(sheet -> Typography.folded(sheet.getName()).equals(Typography.folded(wanted)))
                    .limit(1)
                    .toList();
        }
        if (chosen.isEmpty()) {
            List<String> names = all.stream().map(Sheet::getName).toList();
            throw Place.of(file)
                    .error("The workbook has no "
                            + (wanted.isEmpty()
                                    ? "sheet."
                                    : "sheet " + Words.quote(wanted) + "." + Spelling.suggest(wanted, names))
                            + (names.isEmpty() ? "" : " It has " + Words.list(names) + "."));
        }
        return chosen.stream()
                .sorted(Comparator.comparing(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE))
                .map(this::table)
                .toList();
    }

    private Rows table(Sheet sheet) {
        TableFile place = new SheetFile(
                Words.printable(file + "#" + sheet.getName()), sheet.getVisibility() != SheetVisibility.VISIBLE);
        Iterator<Row> rows = guarded(file, () -> sheet.openStream().iterator());
        int[] last = {0};
        return new StoredRows(
                place,
                sheet.getName(),
                () -> guarded(file, () -> {
                    if (!rows.hasNext()) {
                        return Optional.empty();
                    }
                    Row row = rows.next();
                    // A row need not state its number.
                    last[0] = Math.max(last[0] + 1, row.getRowNum());
                    return Optional.of(line(place, last[0], row));
                }));
    }

    private Line line(TableFile place, int number, Row row) {
        String[] texts = new String[row.getCellCount()];
        double[] numbers = new double[texts.length];
        Arrays.fill(numbers, Double.NaN);
        for (int k = 0; k < texts.length; k++) {
            org.dhatim.fastexcel.reader.Cell cell = row.getCell(k);
            Object value = cell == null ? null : cell.getValue();
            if (value instanceof BigDecimal) {
                double stored = Decimals.parse(cell.getRawValue());
                boolean date =
                        stored >= 0 && stored < LAST_DATE && isDate(cell.getDataFormatId(), cell.getDataFormatString());
                texts[k] = date ? date(stored) : cell.getRawValue();
                numbers[k] = date ? Double.NaN : stored;
            } else if (value instanceof Boolean truth) {
                texts[k] = truth ? "1" : "0";
            } else if (value != null) {
                texts[k] = value.toString().strip();
            } else {
                // Only a formula that mentions empty text can have it as its value.
                texts[k] = cell != null
                                && cell.getFormula() != null
                                && !cell.getFormula().contains("\"\"")
                        ? Cell.UNCOMPUTED
                        : "";
            }
        }
        return new Line(place, number, texts, numbers);
    }

    /** The built-in formats of dates and times have fixed numbers, some of which only East Asian versions use. */
    private boolean isDate(@Nullable Integer id, @Nullable String format) {
        if (format == null) {
            return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
        }
        return dateFormats.computeIfAbsent(
                format,
                code -> DATE_PART
                        .matcher(DECORATION.matcher(code).replaceAll(""))
                        .find());
    }

    private String date(double days) {
        LocalDate origin = book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        LocalDateTime moment = origin.atStartOfDay().plusSeconds(Math.round(days * SECONDS_A_DAY));
        return days < 1 ? moment.toLocalTime().toString() : Dates.text(moment);
    }

    /** The library tells of a damaged file by exceptions of many kinds. */
    private static <T> T guarded(Path file, Callable<T> step) {
        try {
            return step.call();
        } catch (Exception | StackOverflowError e) {
            throw WorkbookArchive.damaged(file, e);
        }
    }
}
