package dev.saddleback.formats.internal.table;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One line taken as the header: which cell gives each random value, and which the probabilities. */
final class Header {
    static final String PROBABILITY = "probability";
    static final String WEIGHT = "weight";

    private final TableFile file;
    private final Names names;
    private final List<Cell> cells = new ArrayList<>();
    private final Map<Integer, Cell> found = new TreeMap<>();
    private final List<Cell> weights = new ArrayList<>();
    private final List<Cell> ignored = new ArrayList<>();
    private final List<Cell> repeated = new ArrayList<>();
    private final int line;

    /** The names of the random values, and which of them the problem uses. */
    static final class Names {
        private static final int SEVERAL = -1;

        private final List<String> all;
        private final BitSet needed;
        private final Map<String, Integer> exact = new HashMap<>();
        private final Map<String, Integer> anyCase = new HashMap<>();

        Names(List<String> all, BitSet needed) {
            this.all = all;
            this.needed = needed;
            for (int column = 0; column < all.size(); column++) {
                String key = Typography.key(all.get(column));
                exact.put(all.get(column), column);
                exact.putIfAbsent(key, column);
                String lower = key.toLowerCase(Locale.ROOT);
                anyCase.put(lower, anyCase.containsKey(lower) ? SEVERAL : column);
            }
        }

        /** The column of that name, or a negative number. */
        private int find(String heading) {
            String key = Typography.key(heading);
            int loose = exact.getOrDefault(key, anyCase.getOrDefault(key.toLowerCase(Locale.ROOT), SEVERAL));
            return exact.getOrDefault(heading, loose);
        }
    }

    Header(TableFile file, int line, List<String> texts, Names names) {
        this.file = file;
        this.line = line;
        this.names = names;
        int next = 0;
        while (next < texts.size()) {
            int end = endOfName(texts, next);
            String heading = String.join(",", texts.subList(next, end)).trim();
            // NumPy writes its header as a comment.
            cells.add(new Cell(
                    line, cells.size(), next == 0 && heading.startsWith("#") ? heading.substring(1) : heading));
            next = end;
        }
        for (Cell cell : cells) {
            classify(cell);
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

    private void classify(Cell cell) {
        int column = names.find(cell.text());
        if (column >= 0 && names.needed.get(column)) {
            if (found.putIfAbsent(column, cell) != null) {
                repeated.add(cell);
            }
        } else if (column < 0 && (word(cell).equals(PROBABILITY) || word(cell).equals(WEIGHT))) {
            weights.add(cell);
        } else if (!word(cell).isEmpty()) {
            ignored.add(cell);
        }
    }

    static String word(Cell cell) {
        return Typography.key(cell.text()).toLowerCase(Locale.ROOT);
    }

    TableFile file() {
        return file;
    }

    int line() {
        return line;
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

    /** How much this line looks like the header. */
    int matches() {
        return found.size() + weights.size();
    }

    boolean isComplete() {
        return found.size() == names.needed.cardinality();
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

    /** Whether a missing name is nearly among the headings. */
    boolean nearlyMatches() {
        return misspelt(missing()).isPresent();
    }

    /** Refuses a header that lacks a column or leaves any doubt, and notes the columns that are ignored. */
    void check(List<String> notes) {
        if (!isComplete()) {
            throw incomplete();
        }
        if (!repeated.isEmpty()) {
            Cell cell = repeated.get(0);
            throw file.error(cell, "Two columns are headed " + Words.quote(cell.text()) + ". Remove or rename one.");
        }
        if (weights.size() > 1) {
            throw file.error(
                    weights.get(1), "Only one column can give the probability or weight. Remove or rename one.");
        }
        for (Cell cell : ignored) {
            String meant = weights.isEmpty() && names.find(cell.text()) < 0 ? weightsMeant(word(cell)) : "";
            if (!meant.isEmpty()) {
                throw file.error(
                        cell,
                        "The column " + Words.quote(cell.text()) + " would be ignored, and all rows be"
                                + " equally likely. Did you mean " + meant + "? If not, give it an unlike name.");
            }
        }
        if (!ignored.isEmpty()) {
            notes.add(file.label() + ": ignored the column" + (ignored.size() == 1 ? " " : "s ")
                    + Words.list(texts(ignored)) + ".");
        }
    }

    /** The name that a heading abbreviates or misspells, or an empty string. A height is no misspelt weight. */
    private static String weightsMeant(String word) {
        if (word.matches("(probs?|probability|probabilities)([(\\[%.].*)?")) {
            return PROBABILITY;
        }
        return Spelling.nearest(word, List.of(PROBABILITY, WEIGHT))
                .filter(name -> name.charAt(0) == word.charAt(0) && Math.abs(name.length() - word.length()) <= 1)
                .orElse("");
    }

    private InvalidInputException incomplete() {
        List<String> missing = missing();
        String message = "The table has no column for " + Words.list(missing) + ".";
        Optional<Cell> near = misspelt(missing);
        if (near.isPresent()) {
            return file.error(
                    near.get(),
                    message + " It has " + Words.quote(near.get().text()) + ". Did you mean "
                            + meant(near.get(), missing).orElseThrow() + "?");
        }
        return file.error(
                new Cell(line, 0, ""),
                message + " The header must name each random value, and it has " + Words.list(texts(cells))
                        + ". Separate columns by commas, semicolons or tabs.");
    }

    private List<String> missing() {
        return names.needed.stream()
                .filter(column -> !found.containsKey(column))
                .mapToObj(names.all::get)
                .toList();
    }

    private Optional<Cell> misspelt(List<String> missing) {
        List<String> few = missing.subList(0, Math.min(missing.size(), 20));
        return ignored.stream().filter(cell -> meant(cell, few).isPresent()).findFirst();
    }

    /** The missing name that a heading is near to, or is without a unit such as (MWh). */
    private static Optional<String> meant(Cell cell, List<String> missing) {
        String key = Typography.key(cell.text());
        return Spelling.nearest(key, missing)
                .or(() -> Spelling.nearest(key.replaceFirst("[(\\[][^(\\[]*$", ""), missing));
    }

    private static List<String> texts(List<Cell> cells) {
        List<String> texts = new ArrayList<>();
        for (Cell cell : cells) {
            texts.add(cell.text());
        }
        return texts;
    }
}
