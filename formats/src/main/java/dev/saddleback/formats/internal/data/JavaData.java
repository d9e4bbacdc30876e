package dev.saddleback.formats.internal.data;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Parsing;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import java.lang.reflect.Array;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the values that Java code gives to parameters. */
public final class JavaData {
    private JavaData() {}

    public static List<Given> read(Map<String, ?> data, Map<String, Declared> declarations) {
        List<Given> assignments = new ArrayList<>();
        for (Map.Entry<String, ?> entry : data.entrySet()) {
            String name = entry.getKey();
            if (entry.getValue() instanceof Map<?, ?> entries) {
                Records rows = new Records(Records.Kind.ROWS, name, List.of(), Place.NOWHERE, spot -> Place.NOWHERE);
                addEntries(rows, Declared.find(declarations, name, Place.NOWHERE), List.of(), entries, assignments);
                if (rows.size() > 0) {
                    assignments.add(rows);
                }
            } else {
                assignments.add(new GivenValue(Place.NOWHERE, name, value(name, entry.getValue(), 0)));
            }
        }
        // A map has no order, so single entries refine a whole list wherever they stand.
        assignments.sort(Comparator.comparing(given -> given instanceof GivenValue value && value.isEntry()));
        return List.copyOf(assignments);
    }

    /** A map that has no order of its own is sorted, so that every run builds the same problem. */
    private static void addEntries(
            Records rows, Declared declared, List<Object> leading, Map<?, ?> entries, List<Given> sets) {
        String name = rows.name();
        List<Map.Entry<?, ?>> ordered = new ArrayList<>(entries.entrySet());
        if (!(entries instanceof LinkedHashMap || entries instanceof SortedMap)) {
            ordered.sort((a, b) -> compare(parts(name, a.getKey()), parts(name, b.getKey())));
        }
        for (Map.Entry<?, ?> entry : ordered) {
            List<Object> key = Stream.concat(leading.stream(), parts(name, entry.getKey()).stream())
                    .toList();
            if (key.size() < declared.arity() && entry.getValue() instanceof Map<?, ?> inner) {
                addEntries(rows, declared, key, inner, sets);
            } else if (key.size() != declared.arity()) {
                throw Place.NOWHERE.error(name + " is declared with " + Words.count(declared.arity(), "subscript")
                        + ", but the map has the key " + key
                        + ". Nest one map for each subscript, or use lists as keys.");
            } else if (declared.kind() == Declared.Kind.SET) {
                String subscripts = key.stream()
                        .map(part -> part instanceof Double number ? Words.number(number) : part.toString())
                        .collect(Collectors.joining(",", "[", "]"));
                sets.add(new GivenValue(Place.NOWHERE, name + subscripts, value(name, entry.getValue(), 0)));
            } else if (entry.getValue() instanceof Number
                    || (declared.kind() == Declared.Kind.SYMBOLIC && entry.getValue() instanceof String)) {
                rows.addEntry(key.toArray(), parts(name, entry.getValue()).get(0), 0);
            } else {
                throw Place.NOWHERE.error(
                        name + key + " needs a number, not " + Words.quote("" + entry.getValue()) + ".");
            }
        }
    }

    /** The members in the key of a map, each a String or a Double. A list is a tuple. */
    public static List<Object> parts(String name, @Nullable Object key) {
        List<Object> parts = new ArrayList<>();
        for (Object part : key instanceof List<?> tuple && !tuple.isEmpty() ? tuple : Collections.singletonList(key)) {
            if (part instanceof Number number && !Double.isNaN(number.doubleValue())) {
                parts.add(number.doubleValue());
            } else if (part instanceof CharSequence || part instanceof Enum || part instanceof LocalDate) {
                parts.add(Words.printable(Typography.plain(part.toString())));
            } else {
                throw Place.NOWHERE.error(name + " needs names or numbers, not " + Words.quote("" + part) + ".");
            }
        }
        return parts;
    }

    /** Numbers come before names. */
    private static int compare(List<Object> left, List<Object> right) {
        for (int k = 0; k < Math.min(left.size(), right.size()); k++) {
            Object a = left.get(k);
            Object b = right.get(k);
            int order = a instanceof Double x
                    ? b instanceof Double y ? x.compareTo(y) : -1
                    : b instanceof Double ? 1 : a.toString().compareTo(b.toString());
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(left.size(), right.size());
    }

    private static Expr value(String name, @Nullable Object value, int depth) {
        if (depth > Parsing.NESTING_LIMIT) {
            throw Place.NOWHERE.error(name + " is nested past the limit of " + Parsing.NESTING_LIMIT + " levels.");
        }
        if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
            return new Expr.Literal(Place.NOWHERE, number.doubleValue());
        }
        if (value instanceof CharSequence || value instanceof Enum || value instanceof LocalDate) {
            return new Expr.Quoted(Place.NOWHERE, Words.printable(Typography.plain(value.toString())));
        }
        Object sequence = value instanceof Collection<?> collection ? collection.toArray() : value;
        if (sequence == null || !sequence.getClass().isArray()) {
            throw Place.NOWHERE.error(name + " needs numbers or lists of them, not " + Words.quote("" + value) + ".");
        }
        List<Expr> items = new ArrayList<>();
        for (int k = 0; k < Array.getLength(sequence); k++) {
            items.add(value(name, Array.get(sequence, k), depth + 1));
        }
        return new Expr.Items(Place.NOWHERE, items);
    }
}
