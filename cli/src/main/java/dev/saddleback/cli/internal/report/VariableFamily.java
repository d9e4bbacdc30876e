package dev.saddleback.cli.internal.report;

import dev.saddleback.formats.internal.text.IndexedName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The variables of one declaration, or all those that have no subscripts.
 *
 * @param name empty for the latter, each of which has its own name as its one subscript
 * @param members the subscripts of each variable, by its whole name
 */
record VariableFamily(String name, Map<String, List<String>> members) {
    /** In the model's order, with the variables that have no subscripts first. */
    static List<VariableFamily> of(Collection<String> variables) {
        Map<String, VariableFamily> families = new LinkedHashMap<>();
        families.put("", new VariableFamily("", new LinkedHashMap<>()));
        IndexedName.of(variables).forEach((whole, parts) -> {
            boolean plain = parts.subscripts().isEmpty();
            families.computeIfAbsent(
                            plain ? "" : parts.family(), name -> new VariableFamily(name, new LinkedHashMap<>()))
                    .members
                    .put(whole, plain ? List.of(whole) : parts.subscripts());
        });
        return families.values().stream()
                .filter(family -> !family.members.isEmpty())
                .toList();
    }

    int dimensions() {
        return members.values().iterator().next().size();
    }

    /** The distinct members of one subscript, in their order. */
    List<String> along(int dimension) {
        return members.values().stream()
                .map(subscripts -> subscripts.get(dimension))
                .distinct()
                .toList();
    }

    /** An empty table with a column for each subscript, and then these. */
    ReportTable grid(List<String> numbers) {
        List<String> head = new ArrayList<>(Collections.nCopies(dimensions(), ""));
        head.addAll(numbers);
        return new ReportTable(name, dimensions(), head);
    }

    /** A row of that table. */
    List<String> row(String variable, List<String> numbers) {
        List<String> cells = new ArrayList<>(members.getOrDefault(variable, List.of()));
        cells.addAll(numbers);
        return cells;
    }
}
