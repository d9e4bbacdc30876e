package dev.saddleback.formats.internal.smps;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Player;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a core file, in fixed or free MPS. */
final class CoreReader {
    private static final List<String> SECTIONS = List.of(
            "NAME",
            "OBJSENSE",
            "OBJNAME",
            "ROWS",
            "COLUMNS",
            "RHS",
            "RANGES",
            "BOUNDS",
            "QUADOBJ",
            "QMATRIX",
            "QSECTION");
    private static final int ENTRY_LIMIT = 20_000_000;

    private final Cards cards;
    private final List<String> notes;
    private final Names rows = new Names();
    private final StringBuilder kinds = new StringBuilder();
    private final Names columns = new Names();
    private final Map<Long, Double> values = new LinkedHashMap<>();
    private final BitSet integers = new BitSet();
    private final QuadraticTerms quadratic = new QuadraticTerms();
    private final NamedSets sides = new NamedSets("RHS");
    private final NamedSets ranges = new NamedSets("RANGES");
    private final NamedSets bounds = new NamedSets("BOUNDS");
    private @Nullable Player player;
    private int lastColumn = -1;
    private String objectiveName = "";
    private boolean marked;

    CoreReader(Cards cards, List<String> notes) {
        this.cards = cards;
        this.notes = notes;
    }

    Core read(Place file) {
        while (cards.next()) {
            if (cards.isHeader()) {
                startSection();
            } else {
                readLine();
            }
        }
        if (columns.size() == 0) {
            throw file.error("The core file has no COLUMNS, so the problem has no variables.");
        }
        if (!objectiveName.isEmpty() && (objective() < 0 || kinds.charAt(objective()) != 'N')) {
            throw file.error("OBJNAME names " + Words.quote(objectiveName) + ", which is not a row of kind N.");
        }
        sides.addTo(values, notes);
        ranges.addTo(values, notes);
        bounds.addTo(values, notes);
        noteUnboundedIntegers(file);
        freeBelowNegativeBounds(file);
        return new Core(
                file,
                rows,
                kinds.toString(),
                columns,
                integers,
                objective(),
                player,
                values,
                quadratic.products(columns),
                sides.names(),
                ranges.names());
    }

    private int objective() {
        return objectiveName.isEmpty() ? kinds.indexOf("N") : rows.find(objectiveName);
    }

    private void startSection() {
        switch (cards.section()) {
            case "OBJSENSE", "OBJSENS", "OBJNAME" -> {
                if (cards.count() > 1) {
                    readObjective(1);
                }
            }
            case "QCMATRIX", "CSECTION" -> throw nonlinearConstraint();
            case "QSECTION" -> {
                if (cards.count() > 1 && cards.known(1, rows, "row") != objective()) {
                    throw nonlinearConstraint();
                }
            }
            case "SOS", "INDICATORS" ->
                throw cards.error(
                        0, cards.section() + " constraints are not supported. Write them with integer variables.");
            default -> {
                if (!SECTIONS.contains(cards.section())) {
                    throw cards.unknownSection(SECTIONS);
                }
            }
        }
    }

    private InvalidInputException nonlinearConstraint() {
        return cards.error(
                0, "Quadratic and conic constraints are not supported. Only the objective may be quadratic.");
    }

    private void readLine() {
        switch (cards.section()) {
            case "OBJSENSE", "OBJSENS", "OBJNAME" -> readObjective(0);
            case "ROWS" -> readRow();
            case "COLUMNS" -> readColumn();
            case "RHS" -> readSide(sides, Position.RHS);
            case "RANGES" -> readSide(ranges, Position.RANGE);
            case "BOUNDS" -> readBound();
            case "QUADOBJ", "QMATRIX", "QSECTION" -> quadratic.read(cards, columns);
            default -> throw cards.error(0, "This line belongs to no section. ROWS comes first.");
        }
    }

    private void readObjective(int field) {
        if (cards.section().equals("OBJNAME")) {
            objectiveName = cards.rest(field);
        } else if (cards.word(field).matches("(MIN|MAX)(IMI[SZ]E)?")) {
            player = cards.word(field).startsWith("MAX") ? Player.MAX : Player.MIN;
        } else {
            throw cards.error(field, "OBJSENSE is MIN or MAX, not " + Words.quote(cards.field(field)) + ".");
        }
    }

    private void readRow() {
        cards.require(cards.count() == 2, "KIND ROW");
        String kind = cards.word(0);
        if (kind.length() != 1 || !"NLGE".contains(kind)) {
            throw cards.error(0, "A row's kind is N, L, G or E, not " + Words.quote(cards.field(0)) + ".");
        }
        if (cards.add(1, rows) < kinds.length()) {
            throw cards.error(1, "The row " + cards.field(1) + " is declared twice. Rename one.");
        }
        kinds.append(kind);
    }

    private void readColumn() {
        if (cards.count() == 3
                && !cards.isNumber(2)
                && Typography.key(cards.word(1)).equals("MARKER")) {
            String marker = Typography.key(cards.word(2));
            if (!marker.equals("INTORG") && !marker.equals("INTEND")) {
                throw cards.error(2, "The marker " + marker + " is not supported. There are INTORG and INTEND.");
            }
            marked = marker.equals("INTORG");
            return;
        }
        // A blank name continues the last column.
        boolean continued = lastColumn >= 0
                && (cards.count() == 2 || cards.count() == 4)
                && cards.find(0, rows) >= 0
                && cards.isNumber(1);
        cards.require(continued || cards.count() == 3 || cards.count() == 5, "COLUMN ROW VALUE [ROW VALUE]");
        lastColumn = continued ? lastColumn : cards.add(0, columns);
        if (marked) {
            integers.set(lastColumn);
        }
        for (int k = continued ? 0 : 1; k < cards.count(); k += 2) {
            put(values, Position.of(cards.known(k, rows, "row"), lastColumn), cards.number(k + 1), k);
        }
    }

    private void readSide(NamedSets sets, int side) {
        cards.require(cards.count() >= 2 && cards.count() <= 5, "[SET] ROW VALUE [ROW VALUE]");
        int first = cards.count() % 2;
        cards.require(first == 1 || cards.find(1, rows) < 0 || cards.isNumber(1), "[SET] ROW VALUE [ROW VALUE]");
        Map<Long, Double> set = sets.values(first == 0 ? "" : cards.word(0), cards.place(0));
        for (int k = first; k < cards.count(); k += 2) {
            put(set, Position.of(cards.known(k, rows, "row"), side), cards.limit(k + 1), k);
        }
    }

    private void put(Map<Long, Double> target, long position, double value, int field) {
        Double earlier = target.put(position, value);
        if (earlier != null && earlier != value) {
            throw cards.error(
                    field,
                    "The row " + cards.field(field) + " already has the value " + Words.number(earlier)
                            + " here, and now gets " + Words.number(value) + ". Keep one.");
        }
        if (target.size() > ENTRY_LIMIT) {
            throw cards.error(field, "The core is past the limit of " + Words.count(ENTRY_LIMIT) + " entries.");
        }
    }

    private void readBound() {
        String kind = cards.word(0);
        boolean valued = !List.of("FR", "MI", "PL", "BV").contains(kind);
        cards.require(cards.count() >= (valued ? 3 : 2) && cards.count() <= 4, "KIND [SET] COLUMN [VALUE]");
        boolean unnamed = valued
                ? cards.count() == 3 && (cards.find(2, columns) < 0 || cards.isNumber(2))
                : cards.count() == 2 || (cards.count() == 3 && cards.find(2, columns) < 0 && cards.isNumber(2));
        int field = unnamed ? 1 : 2;
        cards.require(!valued || field + 1 < cards.count(), "KIND [SET] COLUMN VALUE");
        Map<Long, Double> set = bounds.values(unnamed ? "" : cards.word(1), cards.place(1));
        int column = cards.known(field, columns, "column");
        long lower = Position.of(Position.LOWER, column);
        long upper = Position.of(Position.UPPER, column);
        switch (kind) {
            case "LO", "LI" -> set.put(lower, cards.limit(field + 1));
            case "UP", "UI" -> set.put(upper, cards.limit(field + 1));
            case "FX" -> set.putAll(Map.of(lower, cards.number(field + 1), upper, cards.number(field + 1)));
            case "FR" -> set.putAll(Map.of(lower, Double.NEGATIVE_INFINITY, upper, Double.POSITIVE_INFINITY));
            case "MI" -> set.put(lower, Double.NEGATIVE_INFINITY);
            case "PL" -> set.put(upper, Double.POSITIVE_INFINITY);
            case "BV" -> set.putAll(Map.of(lower, 0.0, upper, 1.0));
            case "SC", "SI" ->
                throw cards.error(
                        field,
                        cards.field(field)
                                + " is semi-continuous, which is not supported. Write it with a binary variable.");
            default ->
                throw cards.error(
                        0, "A bound's kind is LO, UP, FX, FR, MI, PL, BV, LI or UI, not " + Words.quote(kind) + ".");
        }
        if (List.of("BV", "LI", "UI").contains(kind)) {
            integers.set(column);
        }
    }

    /** Programs disagree on these: some read them as binary. */
    private void noteUnboundedIntegers(Place file) {
        List<String> open = integers.stream()
                .filter(column -> !values.containsKey(Position.of(Position.UPPER, column))
                        && !values.containsKey(Position.of(Position.LOWER, column)))
                .mapToObj(columns::get)
                .toList();
        if (!open.isEmpty()) {
            notes.add(file.label() + ": integers without bounds are read as 0, 1, 2, ...: " + Words.list(open)
                    + ". For 0 or 1 alone, give them BV bounds.");
        }
    }

    /** By the format's convention, a negative upper bound removes the default lower bound of 0. */
    private void freeBelowNegativeBounds(Place file) {
        List<String> freed = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
            if (values.getOrDefault(Position.of(Position.UPPER, column), 0.0) < 0
                    && values.putIfAbsent(Position.of(Position.LOWER, column), Double.NEGATIVE_INFINITY) == null) {
                freed.add(columns.get(column));
            }
        }
        if (!freed.isEmpty()) {
            notes.add(file.label() + ": a negative upper bound and no lower bound leave " + Words.list(freed)
                    + " unbounded below.");
        }
    }
}
