package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Spelling;
import java.util.List;

/** Finds the number of the core that a line of the stoch file is about. */
final class Targets {
    private final Cards cards;
    private final Core core;
    private final List<String> notes;

    /** The names that have stood for the right-hand side. */
    private final Names rhsNames = new Names();

    Targets(Cards cards, Core core, List<String> notes) {
        this.cards = cards;
        this.core = core;
        this.notes = notes;
    }

    /** Whether the line reads as COLUMN ROW VALUE, even if the column is called like a keyword. */
    boolean isCoefficient() {
        return cards.find(0, core.columns()) >= 0 && cards.find(1, core.rows()) >= 0 && cards.isNumber(2);
    }

    /** The field with the column of a line KIND [SET] COLUMN VALUE, or 0 if the line is not about a bound. */
    int boundColumn() {
        if (!(cards.is(0, "LO") || cards.is(0, "UP") || cards.is(0, "FX")) || isCoefficient()) {
            return 0;
        }
        boolean valued = cards.isNumber(2) || cards.word(2).matches("[-+]?INF(INITY)?");
        return valued && cards.find(1, core.columns()) >= 0 ? 1 : 2;
    }

    /** The column of a line KIND [SET] COLUMN that removes a bound, or -1 for any other line. */
    int freedColumn() {
        if (!(cards.is(0, "MI") || cards.is(0, "PL") || cards.is(0, "FR"))
                || cards.count() < 2
                || isCoefficient()
                || (cards.find(1, core.rows()) >= 0 && cards.isNumber(2))) {
            return -1;
        }
        return cards.known(Math.min(2, cards.count() - 1), core.columns(), "column");
    }

    long bound(int columnField) {
        int kind = cards.is(0, "LO") ? Position.LOWER : cards.is(0, "UP") ? Position.UPPER : Position.FIXED;
        return Position.of(kind, cards.known(columnField, core.columns(), "column"));
    }

    /** The position in the row that this field names, and the column or side that the first field does. */
    long inRow(int rowField) {
        return Position.of(cards.known(rowField, core.rows(), "row"), column());
    }

    private int column() {
        int column = cards.find(0, core.columns());
        if (column >= 0 || cards.find(0, rhsNames) >= 0) {
            return column >= 0 ? column : Position.RHS;
        }
        String name = cards.word(0);
        if (!core.rhsNames().contains(name) && (core.rangeNames().contains(name) || name.matches("RANGES?"))) {
            return Position.RANGE;
        }
        if (!core.rhsNames().contains(name) && !name.matches("RHS\\w?|RIGHT")) {
            // Files often rename the right-hand side, but a misspelt column must not pass for it.
            if (rhsNames.size() > 0
                    || Spelling.nearest(name, core.columns().all()).isPresent()) {
                throw cards.error(
                        0,
                        Words.quote(cards.field(0)) + " is neither a column of the core file nor its"
                                + " right-hand side, which RHS always names."
                                + Spelling.suggest(
                                        cards.field(0), core.columns().all()));
            }
            notes.add(cards.place(0).label() + ": " + Words.quote(cards.field(0))
                    + " is not a column, and is taken for the right-hand side.");
        }
        cards.add(0, rhsNames);
        return Position.RHS;
    }
}
