package dev.saddleback.formats.internal.table;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Spelling;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads scenarios from a table, in whichever layout its header shows. */
public final class TableReader {
    private final RandomNames names;
    private final TableOptions options;
    private final List<String> notes;

    /**
     * Prepares to read one table.
     *
     * @param wanted by column; those that are not needed are left 0
     * @param notes receives what the user should know
     */
    public TableReader(List<RandomColumn> wanted, TableOptions options, List<String> notes) {
        this.names = new RandomNames(wanted);
        this.options = options;
        this.notes = notes;
        for (String name : options.headings().keySet()) {
            if (names.find(name) < 0
                    && names.group(name).isEmpty()
                    && !Header.ROLES.contains(Typography.folded(name))) {
                List<String> known = Stream.concat(names.families().stream(), Header.ROLES.stream())
                        .toList();
                throw Place.NOWHERE.error("Model.withColumn names " + Words.quote(name) + ", which is no random value."
                        + Spelling.suggest(name, known) + " It takes " + Words.list(known) + ".");
            }
        }
    }

    public Scenarios.Table read(Path path) {
        TableLocation location = TableLocation.of(path);
        return location.read(tables -> readOneOf(tables, location.file()));
    }

    /** Reads rows that are in memory. */
    public Scenarios.Table read(List<String> headings, Iterable<? extends List<?>> rows) {
        Rows table = MemoryTable.of(headings, rows);
        if (table.head(0).isEmpty() || table.head(0).get(0).number() > 1) {
            throw empty(table);
        }
        return read(table, new Header(table.head(0).get(0), names, options.headings(), true));
    }

    /** Reads one map for each scenario, whose values may be lists or maps of entries. */
    public Scenarios.Table read(List<? extends Map<String, ?>> scenarios) {
        List<Map<String, Object>> flat = scenarios.stream()
                .map(scenario -> MemoryTable.flat(scenario, names))
                .toList();
        Set<String> headings = new TreeSet<>();
        flat.forEach(scenario -> headings.addAll(scenario.keySet()));
        return read(
                List.copyOf(headings),
                flat.stream()
                        .map(scenario -> headings.stream()
                                .map(heading -> scenario.getOrDefault(heading, ""))
                                .toList())
                        .toList());
    }

    /** Of a workbook's sheets, the one that has all columns. */
    private Scenarios.Table readOneOf(List<Rows> tables, Path file) {
        Map<Rows, Header> headers = new LinkedHashMap<>();
        for (Rows table : tables) {
            HeaderSearch.find(table, (line, widest) -> new Header(line, names, options.headings(), widest))
                    .ifPresent(header -> headers.put(table, header));
        }
        List<Rows> whole = headers.keySet().stream()
                .filter(table -> {
                    Header header = Objects.requireNonNull(headers.get(table));
                    return header.isComplete()
                            && (header.groups().isEmpty() || header.labels().isPresent() || options.isSeries());
                })
                .toList();
        if (whole.size() > 1
                && whole.get(0).file().isHidden() == whole.get(1).file().isHidden()) {
            throw Place.of(file)
                    .error("The sheets "
                            + Words.list(whole.stream().map(Rows::name).toList())
                            + " all have the random values. Name one, as in " + file + "#"
                            + whole.get(0).name() + ".");
        }
        Map.Entry<Rows, Header> chosen = headers.entrySet().stream()
                .max(Comparator.comparing((Map.Entry<Rows, Header> one) -> whole.indexOf(one.getKey()) == 0)
                        .thenComparing(one -> one.getValue().matches())
                        .thenComparing(one -> one.getValue().nearlyMatches()))
                .orElseThrow(() -> empty(tables.get(0)));
        return read(chosen.getKey(), chosen.getValue());
    }

    private Scenarios.Table read(Rows table, Header header) {
        new HeaderCheck(header).run();
        if (options.isSeries()) {
            return TimeSeries.read(table, header, options, notes);
        }
        return header.groups().isEmpty()
                ? WideTable.read(table, header, options.mark(), notes)
                : LongTable.read(table, header, options.mark(), notes);
    }

    private static InvalidInputException empty(Rows table) {
        return table.file().error("The table is empty. It needs a header, and a row for each scenario.");
    }
}
