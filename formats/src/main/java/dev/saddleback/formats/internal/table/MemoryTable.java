package dev.saddleback.formats.internal.table;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.data.JavaData;
import dev.saddleback.formats.internal.syntax.Parsing;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import java.lang.reflect.Array;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows that Java code holds, as a table. */
final class MemoryTable implements TableFile {
    private final List<String> headings;

    private MemoryTable(List<String> headings) {
        this.headings = headings;
    }

    static Rows of(List<String> headings, Iterable<? extends List<?>> rows) {
        MemoryTable file = new MemoryTable(headings);
        Iterator<? extends List<?>> next = rows.iterator();
        int[] count = {0};
        return new StoredRows(
                file,
                "",
                () -> count[0] == 0 || next.hasNext()
                        ? Optional.of(file.line(count[0] == 0 ? headings : next.next(), ++count[0]))
                        : Optional.empty());
    }

    private Line line(List<?> row, int number) {
        if (row.size() != headings.size()) {
            throw Place.NOWHERE.error(label(number) + ": This row has " + Words.count(row.size(), "cell")
                    + ", but there are " + Words.count(headings.size(), "heading") + ". Give one cell for each.");
        }
        String[] texts = new String[row.size()];
        double[] numbers = new double[row.size()];
        int k = 0;
        for (Object cell : row) {
            numbers[k] = cell instanceof Number value ? value.doubleValue() : Double.NaN;
            texts[k++] = cell instanceof LocalDateTime moment ? Dates.text(moment) : Objects.toString(cell, "");
        }
        return new Line(this, number, texts, numbers);
    }

    /** One scenario by the names of its entries. A map gives entries by member, and a list in the model's order. */
    static Map<String, Object> flat(Map<String, ?> scenario, RandomNames names) {
        Map<String, Object> flat = new HashMap<>();
        scenario.forEach((name, value) -> flatten(name, List.of(), value, names, flat));
        return flat;
    }

    private static void flatten(
            String family,
            List<String> subscripts,
            @Nullable Object value,
            RandomNames names,
            Map<String, Object> flat) {
        String name = family + (subscripts.isEmpty() ? "" : "[" + String.join(",", subscripts) + "]");
        if (subscripts.size() > Parsing.DIMENSION_LIMIT) {
            throw Place.NOWHERE.error(
                    family + " is nested past the limit of " + Parsing.DIMENSION_LIMIT + " subscripts.");
        }
        if (value instanceof Map<?, ?> entries) {
            entries.forEach((key, entry) -> flatten(
                    family,
                    Stream.concat(
                                    subscripts.stream(),
                                    JavaData.parts(family, key).stream()
                                            .map(part -> part instanceof Double number
                                                    ? Words.number(number)
                                                    : part.toString()))
                            .toList(),
                    entry,
                    names,
                    flat));
        } else if (value instanceof Collection
                || (value != null && value.getClass().isArray())) {
            List<Object> leaves = new ArrayList<>();
            addLeaves(value, 0, leaves);
            List<Integer> columns =
                    names.group(name).map(RandomNames.Group::columns).orElse(List.of());
            if (leaves.size() != columns.size()) {
                throw Place.NOWHERE.error("A scenario lists " + Words.count(leaves.size(), "value") + " for " + name
                        + ", but the model has " + columns.size()
                        + " such entries. List them all, in the model's order.");
            }
            for (int k = 0; k < leaves.size(); k++) {
                flat.put(names.all().get(columns.get(k)).name(), leaves.get(k));
            }
        } else if (value != null) {
            flat.put(name, value);
        }
    }

    private static void addLeaves(@Nullable Object value, int depth, List<Object> leaves) {
        Object sequence = value instanceof Collection<?> collection ? collection.toArray() : value;
        if (sequence == null || !sequence.getClass().isArray() || depth > Parsing.DIMENSION_LIMIT) {
            leaves.add(sequence == null ? "" : sequence);
            return;
        }
        for (int k = 0; k < Array.getLength(sequence); k++) {
            addLeaves(Array.get(sequence, k), depth + 1, leaves);
        }
    }

    @Override
    public String label() {
        return "the table";
    }

    @Override
    public String label(int line) {
        return line == 1 ? "the table's headings" : "row " + (line - 1) + " of the table";
    }

    @Override
    public InvalidInputException error(int line, int cell, String message) {
        return Place.NOWHERE.error(label(line)
                + (line > 1 && cell < headings.size() ? ", column " + headings.get(cell) : "") + ": " + message);
    }
}
