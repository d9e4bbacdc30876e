package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Place;
import java.util.Locale;

/** What separates the decimals in a table's numbers. The other sign may then group thousands. */
public enum DecimalMark {
    POINT,
    COMMA,
    /** The numbers themselves have to show it. */
    UNKNOWN;

    public static DecimalMark of(char mark) {
        return switch (mark) {
            case '.' -> POINT;
            case ',' -> COMMA;
            default -> throw Place.NOWHERE.error("The decimal mark is '.' or ',', not '" + mark + "'.");
        };
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The call that chooses it. */
    String setting() {
        return "Model.withDecimalMark('" + (this == COMMA ? ',' : '.') + "')";
    }
}
