package dev.saddleback.formats.internal.table;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Decimals;
import dev.saddleback.formats.internal.text.Heap;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts the numbers of a long table in their places. Headings do not say which column holds which subscript, so it tries
 * the columns that hold members, first in the order of the declaration, and keeps the reading that fills every entry.
 */
final class LongTablePlacement {
    /** The most readings that are tried for one value. */
    private static final int MOST_READINGS = 100;

    /**
     * One choice of a column for each subscript, and what came of it.
     *
     * @param values by entry, then by scenario
     * @param strays the rows that name no entry, by what they name
     */
    private record Attempt(
            List<TextColumn> keys,
            double[][] values,
            Map<String, Integer> strays,
            int filled,
            @Nullable Supplier<InvalidInputException> flaw) {}

    private final TableFile file;
    private final List<RandomColumn> all;
    private final TextColumn scenarios;
    private final List<TextColumn> others;
    private final int[] lines;
    private final Set<TextColumn> used = new LinkedHashSet<>();

    LongTablePlacement(
            TableFile file, List<RandomColumn> all, TextColumn scenarios, List<TextColumn> others, int[] lines) {
        this.file = file;
        this.all = all;
        this.scenarios = scenarios;
        this.others = others;
        this.lines = lines;
    }

    /** The columns that hold subscripts. */
    Set<TextColumn> keys() {
        return used;
    }

    /** The numbers of one series, by entry and then by scenario. */
    double[][] place(TableBody.Series series, double[] numbers, List<String> notes) {
        List<Map<String, String>> members = members(series);
        List<List<TextColumn>> readings = new ArrayList<>();
        choose(candidates(series, members), new ArrayList<>(), readings);
        readings.sort(Comparator.comparing(keys -> !inOrder(keys)));
        Attempt best = null;
        for (List<TextColumn> keys : readings) {
            if (best != null && best.flaw() == null && inOrder(best.keys()) && !inOrder(keys)) {
                break;
            }
            Attempt next = attempt(series, members, keys, numbers);
            if (best != null
                    && best.flaw() == null
                    && next.flaw() == null
                    && best.strays().size() == next.strays().size()
                    && !Arrays.deepEquals(best.values(), next.values())) {
                throw file.error(
                        series.heading(),
                        "The subscripts of " + series.name() + " can be read two ways: from " + headings(best.keys())
                                + " or from " + headings(keys)
                                + ". Keep one column for each, in the order of the declaration.");
            }
            best = best == null || isBetter(next, best) ? next : best;
        }
        if (best == null) {
            throw file.error(
                    series.heading(),
                    series.name() + " needs a column of members for each of its " + members.size()
                            + " subscripts, and the table has too few. Add them.");
        }
        if (best.flaw() != null) {
            throw best.flaw().get();
        }
        used.addAll(best.keys());
        if (!best.strays().isEmpty()) {
            notes.add(file.label(best.strays().values().iterator().next()) + ": ignored the rows for "
                    + Words.list(best.strays().keySet()) + ", which " + series.name() + " does not have.");
        }
        return best.values();
    }

    private static boolean isBetter(Attempt next, Attempt best) {
        if ((next.flaw() == null) != (best.flaw() == null)) {
            return next.flaw() == null;
        }
        return next.flaw() == null ? next.strays().size() < best.strays().size() : next.filled() > best.filled();
    }

    /** For each open subscript, its members by each spelling that is taken. */
    private List<Map<String, String>> members(TableBody.Series series) {
        List<Map<String, String>> members = new ArrayList<>();
        int arity = series.entries().isEmpty()
                ? 0
                : all.get(series.entries().get(0)).subscripts().size();
        for (int k = series.fixed(); k < arity; k++) {
            Map<String, String> spellings = new LinkedHashMap<>();
            for (int entry : series.entries()) {
                String member = all.get(entry).subscripts().get(k);
                spellings.put(member, member);
            }
            for (String member : List.copyOf(spellings.keySet())) {
                spellings.putIfAbsent(Typography.folded(member), member);
            }
            members.add(spellings);
        }
        return members;
    }

    /** The member that a cell means, or else its own text. */
    private static String member(Cell cell, Map<String, String> spellings) {
        String name = cell.name();
        double number = Decimals.parse(name.replace(',', '.'));
        return spellings.getOrDefault(
                name,
                spellings.getOrDefault(Double.isNaN(number) ? Typography.folded(name) : Words.number(number), name));
    }

    private List<List<TextColumn>> candidates(TableBody.Series series, List<Map<String, String>> members) {
        List<List<TextColumn>> candidates = new ArrayList<>();
        for (Map<String, String> spellings : members) {
            List<TextColumn> fitting = others.stream()
                    .filter(column ->
                            column.distinct().stream().anyMatch(cell -> spellings.containsKey(member(cell, spellings))))
                    .toList();
            if (fitting.isEmpty()) {
                throw file.error(
                        series.heading(),
                        "No column holds the members of " + series.name() + ", which are "
                                + Words.list(new LinkedHashSet<>(spellings.values()))
                                + ". Add a column for each subscript, and spell the members as the model does.");
            }
            candidates.add(fitting);
        }
        return candidates;
    }

    private static void choose(
            List<List<TextColumn>> candidates, List<TextColumn> chosen, List<List<TextColumn>> readings) {
        if (chosen.size() == candidates.size()) {
            readings.add(List.copyOf(chosen));
            return;
        }
        int tried = 0;
        for (TextColumn column : candidates.get(chosen.size())) {
            // A column that leads to no reading shows that too few are left.
            if (!chosen.contains(column) && readings.size() < MOST_READINGS && (tried++ < 2 || !readings.isEmpty())) {
                chosen.add(column);
                choose(candidates, chosen, readings);
                chosen.remove(chosen.size() - 1);
            }
        }
    }

    private static boolean inOrder(List<TextColumn> keys) {
        return IntStream.range(1, keys.size())
                .allMatch(k -> keys.get(k - 1).heading().index()
                        < keys.get(k).heading().index());
    }

    private Attempt attempt(
            TableBody.Series series, List<Map<String, String>> members, List<TextColumn> keys, double[] numbers) {
        Map<List<String>, Integer> entries = new HashMap<>();
        for (int column : series.entries()) {
            List<String> subscripts = all.get(column).subscripts();
            entries.put(subscripts.subList(series.fixed(), subscripts.size()), entries.size());
        }
        entries.putIfAbsent(List.of(), keys.isEmpty() ? 0 : -1);
        List<List<String>> meant = IntStream.range(0, keys.size())
                .mapToObj(k -> keys.get(k).distinct().stream()
                        .map(cell -> member(cell, members.get(k)))
                        .toList())
                .toList();
        int size = Math.max(1, series.entries().size());
        Heap.require((long) Double.BYTES * size * scenarios.distinct().size(), file.place(), "This table");
        double[][] values = new double[size][scenarios.distinct().size()];
        Arrays.stream(values).forEach(entry -> Arrays.fill(entry, Double.NaN));
        Map<String, Integer> strays = new LinkedHashMap<>();
        Supplier<InvalidInputException> flaw = null;
        int filled = 0;
        String[] key = new String[keys.size()];
        for (int next = 0; next < numbers.length; next++) {
            int row = next;
            Arrays.setAll(key, k -> meant.get(k).get(keys.get(k).code(row)));
            int entry = entries.getOrDefault(Arrays.asList(key), -1);
            int scenario = scenarios.code(row);
            if (Double.isNaN(numbers[row])) {
                continue;
            }
            if (entry < 0) {
                strays.putIfAbsent(Words.quote(String.join(",", key)), lines[row]);
            } else if (Double.isNaN(values[entry][scenario]) || values[entry][scenario] == numbers[row]) {
                values[entry][scenario] = numbers[row];
                filled++;
            } else if (flaw == null) {
                flaw = () -> file.error(
                        lines[row],
                        series.heading().index(),
                        name(series, entry) + " is " + Words.number(numbers[row]) + " here, but "
                                + Words.number(values[entry][scenario]) + " in an earlier row of scenario "
                                + scenarios.distinct().get(scenario).name() + ". These conflict: keep one value.");
            }
        }
        return new Attempt(keys, values, strays, filled, flaw != null ? flaw : gap(series, values, strays));
    }

    private @Nullable Supplier<InvalidInputException> gap(
            TableBody.Series series, double[][] values, Map<String, Integer> strays) {
        for (int scenario = 0; scenario < scenarios.distinct().size(); scenario++) {
            for (int entry = 0; entry < values.length; entry++) {
                if (Double.isNaN(values[entry][scenario])
                        && (series.entries().isEmpty()
                                || all.get(series.entries().get(entry)).needed())) {
                    Cell label = scenarios.distinct().get(scenario);
                    String name = name(series, entry);
                    return () -> file.error(
                            label,
                            "Scenario " + label.name() + " has no value for " + name
                                    + ". Add the missing row, or fill in its cell."
                                    + (strays.isEmpty()
                                            ? ""
                                            : " The table has rows for " + Words.list(strays.keySet())
                                                    + ", which the model does not know."));
                }
            }
        }
        return null;
    }

    private String name(TableBody.Series series, int entry) {
        return series.entries().isEmpty()
                ? series.name()
                : all.get(series.entries().get(entry)).name();
    }

    private static String headings(List<TextColumn> keys) {
        return Words.list(keys.stream().map(key -> key.heading().text()).toList());
    }
}
