package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.data.Declared;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.data.Records;
import dev.saddleback.formats.internal.text.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the entries of params from the cells of one table, whose numbers share a decimal mark. */
final class DataColumns {
    /** The bits of a spot that hold the cell's position in its row. */
    private static final int INDEX_BITS = 31;

    /** @param text the value, unless it is the next of the numbers */
    private record Entry(
            Records records, Object[] key, @Nullable Object text, long spot) {}

    private final TableFile file;
    private final NumberColumns numbers;
    private final Map<String, Declared> declarations;
    private final Map<String, Records> byName = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Object, Object> members = new HashMap<>();

    DataColumns(TableFile file, Map<String, Declared> declarations, DecimalMark mark) {
        this.file = file;
        this.declarations = declarations;
        numbers = new NumberColumns(file, new int[] {NumberColumns.EITHER_INFINITY}, mark);
    }

    /** The members in some cells, none of which may be empty. */
    Object[] key(List<Cell> cells) {
        Object[] key = new Object[cells.size()];
        for (int k = 0; k < key.length; k++) {
            Cell cell = cells.get(k);
            if (cell.isBlank() || cell.hasFailed()) {
                throw file.error(
                        cell,
                        "This key is " + (cell.isBlank() ? "empty" : cell.text())
                                + ". Each row needs its own members: fill it in, or delete the row.");
            }
            key[k] = members.computeIfAbsent(cell.member(), member -> member);
        }
        return key;
    }

    void addMember(String set, List<Cell> cells) {
        records(set, Records.Kind.MEMBERS).addMember(key(cells), spot(cells.get(0)));
    }

    void addEntry(String name, Object[] key, Cell value) {
        Declared.Kind kind = Objects.requireNonNull(declarations.get(name)).kind();
        Object text = value.isBlank() || kind == Declared.Kind.RANDOM
                ? Records.BLANK
                : kind == Declared.Kind.SYMBOLIC ? key(List.of(value))[0] : null;
        if (text == null) {
            numbers.put(0, value, name);
            numbers.endRow();
        }
        entries.add(new Entry(records(name, Records.Kind.ROWS), key, text, spot(value)));
    }

    /** @param repeating the params whose entries may stand in several rows, with one value */
    List<Given> finish(Set<String> repeating, List<String> notes) {
        double[] read = numbers.finish(notes)[0];
        Set<List<Object>> seen = new HashSet<>();
        int next = 0;
        for (Entry entry : entries) {
            Object value = entry.text() != null ? entry.text() : (Object) read[next++];
            String name = entry.records().name();
            if (!repeating.contains(name) || seen.add(List.of(name, List.of(entry.key()), value))) {
                entry.records().addEntry(entry.key(), value, entry.spot());
            }
        }
        return List.copyOf(byName.values());
    }

    private Records records(String name, Records.Kind kind) {
        Records records = byName.get(name);
        if (records == null) {
            Source source = file.place().source();
            records = new Records(
                    kind,
                    name,
                    List.of(),
                    source.whole(),
                    spot -> source.at((int) (spot >> INDEX_BITS), (int) spot & Integer.MAX_VALUE));
            byName.put(name, records);
        }
        return records;
    }

    private static long spot(Cell cell) {
        return (long) cell.line() << INDEX_BITS | cell.index();
    }
}
