package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.data.Declared;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.data.Records;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads params and sets from CSV files and workbooks. What the user should know goes into the notes. */
public record DataTables(Map<String, Declared> declarations, DecimalMark mark, List<String> notes) {
    /** Reads the sheet that is named, or each that has data. A hidden one gives only what no other does. */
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
            Set<String> shown =
                    table.file().isHidden() ? given.stream().map(Given::name).collect(Collectors.toSet()) : Set.of();
            List<Given> read = new DataTable(table, declarations, mark, notes)
                    .read().orElse(List.of()).stream()
                            .filter(one -> !shown.contains(one.name()))
                            .toList();
            for (Given later : read) {
                given.stream()
                        .filter(earlier -> earlier.name().equals(later.name()))
                        .forEach(earlier -> requireAgreement((Records) earlier, (Records) later));
            }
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

    /** Sheets have no order that would let one win over another. */
    private void requireAgreement(Records earlier, Records later) {
        Declared declared = Objects.requireNonNull(declarations.get(later.name()));
        String remedy = " Remove one, or name the sheets to read, as in FILE.xlsx#Sheet.";
        if (declared.kind() == Declared.Kind.SET) {
            throw later.place()
                    .error(earlier.place().label() + " lists the members of " + later.name() + " too." + remedy);
        }
        Map<List<Object>, Object> values = new HashMap<>();
        for (Records rows : List.of(earlier, later)) {
            for (int next = 0; next < rows.size(); next++) {
                int record = next;
                Object value = rows.cell(record, declared.arity());
                List<Object> key = IntStream.range(0, declared.arity())
                        .mapToObj(k -> rows.cell(record, k))
                        .toList();
                if (!value.equals(Records.BLANK)
                        && !values.computeIfAbsent(key, unused -> value).equals(value)) {
                    throw rows.place(record)
                            .error("This entry of " + rows.name() + " has another value in "
                                    + earlier.place().label() + "." + remedy);
                }
            }
        }
    }

    /** Whether a key, such as Total or Average, may head a row that sums up the others. */
    public static boolean isSummary(String key, boolean last) {
        return SummaryRows.isSummary(key, last);
    }
}
