package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Decimals;
import dev.saddleback.formats.internal.text.Typography;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The value of a cell under each decimal mark; NaN where it is no number under that mark. {@code 1,234} has two values,
 * {@code 1,5} has one, and {@code 15} has the same one twice.
 */
record CellNumber(double withPoint, double withComma) {
    private static final Pattern CURRENCY_AT_AN_END = Pattern.compile("(?<=^[-+(]?)\\p{Sc} ?| ?\\p{Sc}(?=[-)]?$)");
    private static final Pattern POINT_NUMBER = grouped(",", "\\.");
    private static final Pattern COMMA_NUMBER = grouped("\\.", ",");
    private static final int LONGEST = 400;

    static CellNumber of(String cell) {
        int comma = cell.indexOf(',');
        int mark = comma < 0 ? cell.indexOf('.') : comma;
        double value = Decimals.parse(comma < 0 ? cell : cell.replace(',', '.'));
        // A Fortran exponent is not taken here: in a table, 2d6 is more likely a slip.
        if (Double.isNaN(value) || cell.indexOf('d') >= 0 || cell.indexOf('D') >= 0) {
            return cell.length() > LONGEST ? new CellNumber(Double.NaN, Double.NaN) : formatted(cell);
        }
        double other = mark < 0 ? value : mayGroup(cell, mark) ? Math.rint(1000 * value) : Double.NaN;
        return comma < 0 ? new CellNumber(value, other) : new CellNumber(other, value);
    }

    /** Whether the one mark of a number has one to three digits before it, the first not 0, and three after it. */
    private static boolean mayGroup(String number, int mark) {
        int start = number.charAt(0) == '-' || number.charAt(0) == '+' ? 1 : 0;
        return number.length() - mark == 4
                && mark > start
                && mark - start <= 3
                && number.charAt(start) != '0'
                && number.indexOf('e') < 0
                && number.indexOf('E') < 0;
    }

    boolean isNumber() {
        return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
    }

    double with(DecimalMark mark) {
        return mark == DecimalMark.COMMA ? withComma : withPoint;
    }

    /** A number as a spreadsheet shows it: grouped, with a currency or percent sign, or negative as accountants do. */
    private static CellNumber formatted(String cell) {
        String text = Typography.plain(cell).trim();
        if (text.length() > 2
                && Typography.isQuote(text.charAt(0))
                && Typography.isQuote(text.charAt(text.length() - 1))) {
            text = text.substring(1, text.length() - 1).trim();
        }
        text = CURRENCY_AT_AN_END.matcher(text).replaceFirst("");
        if (text.startsWith("(") && text.endsWith(")")) {
            text = "-" + text.substring(1, text.length() - 1);
        } else if (text.endsWith("-")) {
            text = "-" + text.substring(0, text.length() - 1);
        }
        boolean percent = text.endsWith("%");
        text = percent ? text.substring(0, text.length() - 1).trim() : text;
        return new CellNumber(value(POINT_NUMBER.matcher(text), percent), value(COMMA_NUMBER.matcher(text), percent));
    }

    private static Pattern grouped(String group, String mark) {
        // Groups of three, or as in India of two before the last.
        String whole =
                "[1-9]\\d{0,2}(?<gap>[" + group + " '\u2019])(?:(?:\\d{3}\\k<gap>)*|(?:\\d{2}\\k<gap>)+)\\d{3}|\\d*";
        return Pattern.compile("(?<sign>[-+]?)(?<whole>" + whole + ")(?:" + mark
                + "(?<fraction>\\d*))?(?:[eE](?<exponent>[-+]?\\d{1,4}))?");
    }

    private static double value(Matcher number, boolean percent) {
        if (!number.matches()) {
            return Double.NaN;
        }
        String gap = number.group("gap");
        String exponent = number.group("exponent");
        if (gap != null && exponent != null) {
            return Double.NaN;
        }
        String whole =
                gap == null ? number.group("whole") : number.group("whole").replace(gap, "");
        int power = (exponent == null ? 0 : Integer.parseInt(exponent)) - (percent ? 2 : 0);
        return Decimals.parse(
                number.group("sign") + whole + "." + Objects.toString(number.group("fraction"), "") + "e" + power);
    }
}
