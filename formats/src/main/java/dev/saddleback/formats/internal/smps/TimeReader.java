package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Reads a time file, which gives each stage's first row and column, or lists them all. */
final class TimeReader {
    private static final List<String> SECTIONS = List.of("TIME", "NAME", "PERIODS", "ROWS", "COLUMNS");

    /** A line under PERIODS. In an implicit file it starts with a column and a row; -1 stands for unknown ones. */
    private record Period(String name, int column, int row, List<String> fields, Place place) {}

    private final Cards cards;
    private final Core core;
    private final List<Period> periods = new ArrayList<>();
    private final Periods result = new Periods(new BitSet(), new BitSet());
    private final BitSet listedRows = new BitSet();
    private final BitSet listedColumns = new BitSet();

    TimeReader(Cards cards, Core core) {
        this.cards = cards;
        this.core = core;
    }

    Periods read(Place file) {
        while (cards.next()) {
            if (cards.isHeader()) {
                if (!SECTIONS.contains(cards.section())) {
                    throw cards.unknownSection(SECTIONS);
                }
            } else if (cards.section().equals("ROWS")) {
                assign(cards.known(0, core.rows(), "row"), listedRows, result.secondRows());
            } else if (cards.section().equals("COLUMNS")) {
                assign(cards.known(0, core.columns(), "column"), listedColumns, result.secondColumns());
            } else {
                readPeriod();
            }
        }
        if (periods.isEmpty()) {
            throw file.error("The time file has no PERIODS. Give each stage's first column and row.");
        }
        if (periods.size() > 2) {
            throw periods.get(2)
                    .place()
                    .error("The problem has " + periods.size() + " stages, and only two stages are supported.");
        }
        if (listedColumns.isEmpty() && listedRows.isEmpty()) {
            cutAtSecondPeriod();
        } else {
            requireAllListed(file);
        }
        return result;
    }

    private void readPeriod() {
        int column = cards.find(0, core.columns());
        int row = cards.find(1, core.rows());
        String name = cards.rest(column >= 0 && row >= 0 && cards.count() > 2 ? 2 : 0);
        List<String> fields = cards.count() < 2 ? List.of() : List.of(cards.field(0), cards.field(1));
        periods.add(new Period(name, column, row, fields, cards.place(0)));
    }

    private void assign(int number, BitSet listed, BitSet second) {
        cards.require(cards.count() >= 2, "NAME PERIOD");
        List<String> names = new ArrayList<>();
        for (Period period : periods) {
            names.add(period.name());
        }
        int stage = names.indexOf(cards.rest(1));
        if (stage < 0) {
            throw cards.error(
                    1, "PERIODS has no " + Words.quote(cards.rest(1)) + "." + Spelling.suggest(cards.rest(1), names));
        }
        if (listed.get(number) && second.get(number) != (stage > 0)) {
            throw cards.error(0, cards.field(0) + " is listed in two periods. Keep one.");
        }
        listed.set(number);
        second.set(number, stage > 0);
    }

    private void cutAtSecondPeriod() {
        Period last = periods.get(periods.size() - 1);
        if (last.fields().isEmpty()) {
            throw last.place().error("A period has the form COLUMN ROW NAME, unless ROWS and COLUMNS sections follow.");
        }
        if (last.column() < 0 || last.row() < 0) {
            String name = last.fields().get(last.column() < 0 ? 0 : 1);
            Names known = last.column() < 0 ? core.columns() : core.rows();
            throw last.place()
                    .error("The core file has no " + (last.column() < 0 ? "column " : "row ") + Words.quote(name) + "."
                            + Spelling.suggest(name, known.all()));
        }
        if (periods.size() == 2) {
            if (last.column() < periods.get(0).column()) {
                throw last.place()
                        .error("The second period starts before the first. List them in the core file's order.");
            }
            result.secondColumns().set(last.column(), core.columns().size());
            result.secondRows().set(last.row(), core.rows().size());
        }
    }

    private void requireAllListed(Place file) {
        int column = listedColumns.nextClearBit(0);
        if (column < core.columns().size()) {
            throw file.error("The column " + core.columns().get(column) + " has no period. List it under COLUMNS.");
        }
        for (int row = 0; row < core.rows().size(); row++) {
            if (!listedRows.get(row) && core.kinds().charAt(row) != 'N') {
                throw file.error("The row " + core.rows().get(row) + " has no period. List it under ROWS.");
            }
        }
    }
}
