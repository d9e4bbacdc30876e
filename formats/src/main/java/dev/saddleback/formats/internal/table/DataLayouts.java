package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.data.Declared;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a data table whose header has been found: one method for each layout. */
final class DataLayouts {
    private final Rows table;
    private final Map<String, Declared> declarations;
    private final DecimalMark mark;
    private final List<String> notes;

    DataLayouts(Rows table, Map<String, Declared> declarations, DecimalMark mark, List<String> notes) {
        this.table = table;
        this.declarations = declarations;
        this.mark = mark;
        this.notes = notes;
    }

    List<Given> pairs(Line first) {
        DataColumns columns = new DataColumns(first.file(), declarations, mark);
        DataHeader none = new DataHeader(new Line(first.file(), 0, new String[0]), declarations);
        int nameIndex = first.filled().get(0).index();
        int valueIndex = first.filled().get(1).index();
        List<String> ignored = new ArrayList<>();
        table.forEach(first, 1, row -> {
            Cell cell = row.cell(nameIndex);
            Optional<String> name = DataHeader.find(cell.text(), declarations)
                    .filter(known -> none.declared(known).arity() == 0
                            && none.declared(known).kind() != Declared.Kind.SET);
            if (name.isPresent()) {
                if (row.file().separator() == ','
                        && row.cell(valueIndex + 1).text().matches("\\d+")) {
                    row.requireWithin(valueIndex + 1, valueIndex + 1);
                }
                columns.addEntry(name.get(), new Object[0], row.cell(valueIndex));
            } else if (row.cell(valueIndex).reading().isNumber()) {
                refuseNearMisses(none, List.of(cell));
                ignored.add(cell.text());
            }
        });
        noteIgnored("row", ignored);
        return columns.finish(Set.of(), notes);
    }

    /** The members of the first subscript stand on the left, and those of the second on top. */
    List<Given> matrix(String name, Line top) {
        DataColumns columns = new DataColumns(top.file(), declarations, mark);
        int[] left = {-1};
        table.forEach(top, top.number() + 1, row -> {
            left[0] = left[0] < 0 ? row.filled().get(0).index() : left[0];
            row.requireWithin(top.texts().length, top.width());
            for (Cell label : isRemark(row) ? List.<Cell>of() : top.filled()) {
                if (label.index() > left[0]) {
                    columns.addEntry(name, columns.key(List.of(row.cell(left[0]), label)), row.cell(label.index()));
                }
            }
        });
        return columns.finish(Set.of(), notes);
    }

    List<Given> columns(DataHeader header) {
        Line top = header.line();
        List<Cell> keys = header.keys();
        Map<String, Cell> headings = new LinkedHashMap<>();
        header.parameters().forEach((cell, name) -> {
            if (headings.put(name, cell) != null) {
                throw top.file()
                        .error(cell, "Two columns are headed " + Words.quote(cell.text()) + ". Remove or rename one.");
            }
            if (header.declared(name).arity() > keys.size()) {
                throw top.file()
                        .error(
                                cell,
                                name + " has "
                                        + Words.count(header.declared(name).arity(), "subscript")
                                        + ", but the table has " + Words.count(keys.size(), "key column")
                                        + ". Put a column of members for each before it.");
            }
        });
        List<Cell> unused = top.filled().stream()
                .filter(cell -> !keys.contains(cell) && !header.parameters().containsKey(cell))
                .toList();
        refuseNearMisses(header, unused);
        noteIgnored("column", unused.stream().map(Cell::text).toList());
        List<String> axes = headings.keySet().stream()
                .map(header::declared)
                .max(Comparator.comparingInt(Declared::arity))
                .orElseThrow()
                .axes();
        return rows(top, byHeading(keys, axes, header), headings, axes, null);
    }

    /** Keys that are headed by the names of their sets may come in any order. */
    private static List<Cell> byHeading(List<Cell> keys, List<String> axes, DataHeader header) {
        List<Cell> sorted = axes.stream()
                .flatMap(axis ->
                        keys.stream().filter(key -> axis.equals(header.sets().get(key))))
                .distinct()
                .toList();
        return sorted.size() == keys.size() ? sorted : keys;
    }

    /** A param with fewer subscripts than there are keys takes those of its own sets, and repeats. */
    List<Given> rows(Line top, List<Cell> keys, Map<String, Cell> headings, List<String> axes, @Nullable String set) {
        DataColumns columns = new DataColumns(top.file(), declarations, mark);
        Map<String, int[]> repeating = new HashMap<>();
        headings.forEach((name, heading) -> {
            List<String> own = Objects.requireNonNull(declarations.get(name)).axes();
            if (own.size() < keys.size()) {
                if (own.stream().anyMatch(axis -> Collections.frequency(axes, axis) != 1)) {
                    throw top.file()
                            .error(
                                    heading,
                                    name
                                            + " has fewer subscripts than this table has keys, and its sets do not show which it takes. Give it a table of its own.");
                }
                repeating.put(name, own.stream().mapToInt(axes::indexOf).toArray());
            }
        });
        table.forEach(top, top.number() + 1, row -> {
            row.requireWithin(top.texts().length, top.width());
            if (!isRemark(row)) {
                List<Cell> cells =
                        keys.stream().map(key -> row.cell(key.index())).toList();
                Object[] key = columns.key(cells);
                if (set != null) {
                    columns.addMember(set, cells);
                }
                headings.forEach((name, heading) -> {
                    int[] own = repeating.get(name);
                    columns.addEntry(
                            name,
                            own == null
                                    ? key
                                    : Arrays.stream(own).mapToObj(k -> key[k]).toArray(),
                            row.cell(heading.index()));
                });
            }
        });
        return columns.finish(repeating.keySet(), notes);
    }

    /** A table that has a set's name holds its members, under a header. */
    List<Given> tuples(String set, int dimension, Line top) {
        notes.add(top.file().label(top.number()) + ": took this row as the header, and those below as the members of "
                + set + ".");
        noteIgnored(
                "column", top.filled().stream().skip(dimension).map(Cell::text).toList());
        return rows(top, top.filled().subList(0, dimension), Map.of(), List.of(), set);
    }

    /** Each column that a set heads lists its members. */
    List<Given> lists(DataHeader header) {
        DataColumns columns = new DataColumns(header.line().file(), declarations, mark);
        noteIgnored(
                "column",
                header.line().filled().stream()
                        .filter(cell -> !header.sets().containsKey(cell))
                        .map(Cell::text)
                        .toList());
        table.forEach(header.line(), header.line().number() + 1, row -> {
            for (Map.Entry<Cell, String> set : isRemark(row)
                    ? Set.<Map.Entry<Cell, String>>of()
                    : header.sets().entrySet()) {
                Cell cell = row.cell(set.getKey().index());
                if (!cell.isBlank()) {
                    columns.addMember(set.getValue(), List.of(cell));
                }
            }
        });
        return columns.finish(Set.of(), notes);
    }

    /** A lone cell such as "Source: census" is no member. */
    private boolean isRemark(Line row) {
        List<Cell> cells = row.filled();
        boolean remark = cells.size() == 1
                && !cells.get(0).hasFailed()
                && (cells.get(0).text().contains(": ") || cells.get(0).text().matches("(?s)[#*].*"));
        if (remark) {
            notes.add(row.file().label(row.number()) + ": ignored the remark "
                    + Words.quote(cells.get(0).text()) + ".");
        }
        return remark;
    }

    /** A misspelt param would take its default without a word. */
    static void refuseNearMisses(DataHeader header, List<Cell> unused) {
        for (Cell cell : unused) {
            Optional<String> meant = header.meant(cell);
            if (meant.isPresent()) {
                throw header.line()
                        .file()
                        .error(
                                cell,
                                Words.quote(cell.text()) + " would be ignored. Did you mean " + meant.get()
                                        + "? If not, give it an unlike name.");
            }
        }
    }

    private void noteIgnored(String noun, List<String> names) {
        if (!names.isEmpty()) {
            notes.add(table.file().label() + ": ignored the " + noun + (names.size() == 1 ? " " : "s ")
                    + Words.list(names) + ".");
        }
    }
}
