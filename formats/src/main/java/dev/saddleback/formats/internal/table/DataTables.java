package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.data.Declared;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads params and sets from CSV files and workbooks. What the user should know goes into the notes. */
public record DataTables(Map<String, Declared> declarations, DecimalMark mark, List<String> notes) {
    /** Reads each sheet that has data, or the one that is named. */
    public List<Given> read(TableLocation workbook) {
        return workbook.read(tables -> read(tables, workbook.file()));
    }

    /** Reads a text file that is already in memory. */
    public List<Given> read(Path file, Source text) {
        return read(List.of(new CsvRows(file, new StringReader(text.text()))), file);
    }

    /** Reads what a {@code table} statement asks for. */
    public List<Given> read(TableLocation location, Statement.TableInput input) {
        return location.read(tables -> new DataTable(tables.get(0), declarations, mark, notes).read(input));
    }

    private List<Given> read(List<Rows> tables, Path file) {
        List<Given> given = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        for (Rows table : tables) {
            List<Given> read =
                    new DataTable(table, declarations, mark, notes).read().orElse(List.of());
            given.addAll(read);
            if (read.isEmpty()) {
                skipped.add(table.name());
            }
        }
        if (given.isEmpty()) {
            List<String> names = declarations.keySet().stream()
                    .filter(name ->
                            Objects.requireNonNull(declarations.get(name)).kind() != Declared.Kind.RANDOM)
                    .toList();
            throw (tables.size() == 1 ? tables.get(0).file().place() : Place.of(file))
                    .error(
                            "This has no rows of data for a param or a set. A table needs key columns, and then a column for each param, headed by its name. The model has "
                                    + (names.isEmpty() ? "none" : Words.list(names))
                                    + ". Scenarios are given with Model.table.");
        }
        if (!skipped.isEmpty()) {
            notes.add(Place.of(file).label() + ": found no data for a param or a set in the sheet"
                    + (skipped.size() == 1 ? " " : "s ") + Words.list(skipped) + ".");
        }
        return given;
    }

    /** Whether a key, such as Total or Average, may head a row that sums up the others. */
    public static boolean isSummary(String key, boolean last) {
        return SummaryRows.isSummary(key, last);
    }
}
