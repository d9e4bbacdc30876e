package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One line taken as the header: which cell gives each random value, and which the probabilities. */
final class Header implements HeaderSearch.Candidate {
    static final String PROBABILITY = "probability";
    static final String WEIGHT = "weight";
    static final String SCENARIO = "scenario";
    static final List<String> ROLES = List.of(PROBABILITY, WEIGHT, SCENARIO);

    private final Line line;
    private final TableFile file;
    private final RandomNames names;
    final Map<String, String> chosen;
    final List<Cell> cells = new ArrayList<>();
    private final Map<Integer, Cell> found = new TreeMap<>();
    private final Map<Cell, RandomNames.Group> groups = new LinkedHashMap<>();
    final BitSet covered = new BitSet();
    final List<Cell> weights = new ArrayList<>();
    private final List<Cell> labels = new ArrayList<>();
    final List<Cell> ignored = new ArrayList<>();
    final List<Cell> repeated = new ArrayList<>();

    /** The choices of a column that fit no heading, or several. */
    final Map<String, List<Cell>> unsettled = new LinkedHashMap<>();

    private boolean probabilities;

    /**
     * Reads the line's cells as headings.
     *
     * @param chosen by name, how the heading of its column starts
     * @param widest whether no line above is as wide. Otherwise members beside numbers are data, not headings.
     */
    Header(Line line, RandomNames names, Map<String, String> chosen, boolean widest) {
        this.line = line;
        this.file = line.file();
        this.names = names;
        this.chosen = chosen;
        List<String> texts = List.of(line.texts());
        int next = 0;
        while (next < texts.size()) {
            int end = endOfName(texts, next);
            String heading = String.join(",", texts.subList(next, end)).trim();
            // NumPy writes its header as a comment.
            cells.add(new Cell(
                    line.number(),
                    cells.size(),
                    next == 0 && heading.startsWith("#") ? heading.substring(1) : heading));
            next = end;
        }
        Set<Cell> taken = new HashSet<>();
        chosen.forEach((name, start) -> choose(name, start, taken));
        List<Cell> rest = cells.stream()
                .filter(cell -> !taken.contains(cell) && !word(cell).isEmpty() && !assign(cell, cell.text(), false))
                .toList();
        // A heading that names one entry wins over one that names many.
        boolean lacking = !isComplete();
        for (Cell cell : rest) {
            if (!lacking || !assignGroup(cell, cell.text())) {
                ignored.add(cell);
            }
        }
        if (!isComplete()
                && (widest || cells.stream().noneMatch(cell -> cell.reading().isNumber()))) {
            BitSet exact = (BitSet) covered.clone();
            ignored.removeIf(cell -> assignLoosely(cell, exact));
        }
    }

    private void choose(String name, String start, Set<Cell> taken) {
        String wanted = Typography.folded(start);
        List<Cell> fitting =
                cells.stream().filter(cell -> word(cell).equals(wanted)).toList();
        fitting = fitting.isEmpty()
                ? cells.stream().filter(cell -> word(cell).startsWith(wanted)).toList()
                : fitting;
        if (fitting.size() != 1 || taken.contains(fitting.get(0))) {
            unsettled.put(name, fitting);
        }
        if (!fitting.isEmpty()
                && taken.add(fitting.get(0))
                && !assign(fitting.get(0), name, true)
                && !assignGroup(fitting.get(0), name)) {
            ignored.add(fitting.get(0));
        }
    }

    /** An unquoted {@code dQ[1,2]} was split at its comma, and ends in a later cell. */
    private int endOfName(List<String> texts, int start) {
        String first = texts.get(start);
        if (file.separator() == ',' && first.lastIndexOf('[') > first.lastIndexOf(']')) {
            for (int k = start + 1; k < texts.size() && texts.get(k).indexOf('[') < 0; k++) {
                if (texts.get(k).indexOf(']') >= 0) {
                    return k + 1;
                }
            }
        }
        return start + 1;
    }

    /** Takes a cell as the heading of one entry, of the weights or of the labels, if the name is theirs. */
    private boolean assign(Cell cell, String name, boolean byChoice) {
        int column = names.find(name);
        String role = Typography.folded(name);
        if (column >= 0) {
            boolean overruled = !byChoice
                    && covered.get(column)
                    && chosen.keySet().stream().anyMatch(other -> names.find(other) == column);
            return isNeeded(column) && !overruled && cover(cell, column);
        }
        boolean ofLabels = role.equals(SCENARIO);
        if (!ROLES.contains(role)
                || (!byChoice
                        && chosen.keySet().stream()
                                .map(Typography::folded)
                                .anyMatch(other -> ROLES.contains(other) && other.equals(SCENARIO) == ofLabels))) {
            return false;
        }
        probabilities |= role.equals(PROBABILITY);
        return (ofLabels ? labels : weights).add(cell);
    }

    private boolean assignGroup(Cell cell, String name) {
        RandomNames.Group group = names.group(name).orElse(null);
        if (group == null || group.columns().stream().noneMatch(this::isNeeded)) {
            return false;
        }
        if (group.columns().stream().anyMatch(covered::get)) {
            return chosen.keySet().stream()
                            .noneMatch(other -> names.group(other).isPresent())
                    && repeated.add(cell);
        }
        groups.put(cell, group);
        group.columns().forEach(covered::set);
        return true;
    }

    private boolean assignLoosely(Cell cell, BitSet exact) {
        List<Integer> open = readings(cell, exact);
        return open.size() == 1 && cover(cell, open.get(0));
    }

    List<Integer> readings(Cell cell, BitSet without) {
        return names.readings(cell.text()).stream()
                .filter(column -> isNeeded(column) && !without.get(column))
                .toList();
    }

    private boolean cover(Cell cell, int column) {
        if (covered.get(column)) {
            repeated.add(cell);
        } else {
            found.put(column, cell);
        }
        covered.set(column);
        return true;
    }

    private boolean isNeeded(int column) {
        return names.all().get(column).needed();
    }

    static String word(Cell cell) {
        return Typography.folded(cell.text());
    }

    @Override
    public Line line() {
        return line;
    }

    RandomNames names() {
        return names;
    }

    int width() {
        return cells.size();
    }

    /** The number of cells up to the last that has a name. */
    int namedWidth() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).text().isBlank()) {
            width--;
        }
        return width;
    }

    @Override
    public int matches() {
        return found.size() + groups.size() + weights.size() + (groups.isEmpty() ? 0 : labels.size());
    }

    @Override
    public boolean heads(Line row) {
        return isComplete()
                && (groups.isEmpty() || line.width() > 1)
                && Stream.concat(found.values().stream(), groups.keySet().stream())
                        .anyMatch(heading -> row.cell(heading.index()).reading().isNumber());
    }

    boolean isComplete() {
        return missing().findAny().isEmpty();
    }

    /** The columns that give several entries, by their headings. */
    Map<Cell, RandomNames.Group> groups() {
        return groups;
    }

    Optional<Cell> labels() {
        return labels.stream().findFirst();
    }

    /** Whether its weights are probabilities, which must sum to 1. */
    boolean hasProbabilities() {
        return probabilities;
    }

    /** The heading of each random value that the problem uses, by its column. */
    Map<Integer, Cell> columns() {
        return found;
    }

    Optional<Cell> weights() {
        return weights.isEmpty() ? Optional.empty() : Optional.of(weights.get(0));
    }

    /** The headings that name nothing of the model. */
    List<Cell> strangers() {
        return ignored.stream().filter(cell -> names.find(cell.text()) < 0).toList();
    }

    @Override
    public boolean nearlyMatches() {
        return new HeaderCheck(this).misspelt(missing().limit(20).toList()).isPresent();
    }

    /** Tells of the columns that serve nothing, not even as these keys. */
    void noteIgnored(List<Cell> keys, List<String> notes) {
        List<Cell> unused = ignored.stream()
                .filter(cell -> keys.stream().noneMatch(key -> key.index() == cell.index()))
                .toList();
        if (!unused.isEmpty()) {
            notes.add(file.label() + ": ignored the column" + (unused.size() == 1 ? " " : "s ")
                    + Words.list(texts(unused)) + ".");
        }
    }

    Stream<String> missing() {
        return IntStream.range(0, names.all().size())
                .filter(column -> isNeeded(column) && !covered.get(column))
                .mapToObj(column -> names.all().get(column).name());
    }

    static List<String> texts(List<Cell> cells) {
        List<String> texts = new ArrayList<>();
        for (Cell cell : cells) {
            texts.add(cell.text());
        }
        return texts;
    }
}
