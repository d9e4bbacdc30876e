package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.data.Declared;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.internal.model.Spelling;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** One line of a data table taken as its header: which cells name params and sets. */
final class DataHeader implements HeaderSearch.Candidate {
    private final Line line;
    private final Map<String, Declared> declarations;
    private final Map<Cell, String> parameters = new LinkedHashMap<>();
    private final Map<Cell, String> sets = new LinkedHashMap<>();

    DataHeader(Line line, Map<String, Declared> declarations) {
        this.line = line;
        this.declarations = declarations;
        for (Cell cell : line.filled()) {
            find(cell.index() == 0 ? cell.text().replaceFirst("^#", "") : cell.text(), declarations)
                    .ifPresent(
                            name -> (declared(name).kind() == Declared.Kind.SET ? sets : parameters).put(cell, name));
        }
        // In "Size,size" or "t,cost", a name in another letter case heads the keys.
        List<Cell> filled = line.filled();
        if (parameters.size() > 1
                && parameters.containsKey(filled.get(0))
                && !declarations.containsKey(filled.get(0).text())
                && keys().size() < arity()) {
            parameters.remove(filled.get(0));
        }
    }

    /** The name that a heading spells, in any letter case where that leaves no doubt. */
    static Optional<String> find(String heading, Map<String, Declared> declarations) {
        String key = Typography.key(heading);
        List<String> alike = declarations.containsKey(key)
                ? List.of(key)
                : declarations.keySet().stream().filter(key::equalsIgnoreCase).toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    Declared declared(String name) {
        return Objects.requireNonNull(declarations.get(name));
    }

    @Override
    public Line line() {
        return line;
    }

    /** The headings of params and random values. */
    Map<Cell, String> parameters() {
        return parameters;
    }

    Map<Cell, String> sets() {
        return sets;
    }

    @Override
    public int matches() {
        return 2 * parameters.size() + sets.size();
    }

    @Override
    public boolean nearlyMatches() {
        return line.filled().stream().skip(1).anyMatch(cell -> meant(cell).isPresent());
    }

    @Override
    public boolean heads(Line row) {
        return parameters.isEmpty()
                ? line.filled().size() >= row.filled().size() && new DataHeader(row, declarations).parameters.isEmpty()
                : parameters.keySet().stream()
                                .anyMatch(heading ->
                                        row.cell(heading.index()).reading().isNumber())
                        && line.filled().size() > Math.min(1, arity());
    }

    /** The most subscripts that one of its params has. */
    int arity() {
        return parameters.values().stream()
                .mapToInt(name -> declared(name).arity())
                .max()
                .orElse(0);
    }

    /** The columns of the subscripts: the first that name no param. Those that name a set, or have any heading, go first. */
    List<Cell> keys() {
        int firstNamed = line.filled().get(0).index();
        return IntStream.range(0, line.width())
                .mapToObj(line::cell)
                .filter(cell -> !parameters.containsKey(cell)
                        && (!cell.isBlank() || (cell.index() < firstNamed && cell.index() >= firstNamed - arity())))
                .sorted(Comparator.comparing((Cell cell) -> !sets.containsKey(cell))
                        .thenComparing(
                                cell -> cell.isBlank() ? line.width() + firstNamed - cell.index() : cell.index()))
                .limit(arity())
                .sorted(Comparator.comparingInt(Cell::index))
                .toList();
    }

    /** The param that a heading misspells, or names with a unit such as (t). */
    Optional<String> meant(Cell cell) {
        List<String> absent = declarations.keySet().stream()
                .filter(name -> !parameters.containsValue(name)
                        && declared(name).kind() != Declared.Kind.SET
                        && declared(name).kind() != Declared.Kind.RANDOM)
                .toList();
        String bare = Typography.key(cell.text()).replaceFirst("[(\\[].*", "");
        return Spelling.nearest(bare, absent)
                .filter(name -> name.equalsIgnoreCase(bare)
                        || (name.length() > 3
                                && Character.toLowerCase(name.charAt(0)) == Character.toLowerCase(bare.charAt(0))));
    }

    /** Whether it heads a table of scenarios, which a workbook may hold beside its data. */
    boolean isOfScenarios() {
        return !parameters.isEmpty()
                && parameters.values().stream().allMatch(name -> declared(name).kind() == Declared.Kind.RANDOM)
                && (arity() == 0
                        || line.filled().size() - parameters.size() > arity()
                        || line.filled().stream()
                                .anyMatch(cell -> Header.word(cell).equals(Header.SCENARIO)));
    }
}
