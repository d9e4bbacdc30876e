package dev.saddleback.formats.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Puts users' text and numbers into messages. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 8;

    private Words() {}

    /** The text without anything that a terminal would act on. */
    public static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int k = 0; k < characters.length; k++) {
            char c = characters[k];
            if (c == '\t' || c == '\n' || c == '\r') {
                characters[k] = ' ';
            } else if (c < ' ' || (c > '~' && isControl(c))) {
                characters[k] = '?';
            }
        }
        return new String(characters);
    }

    private static boolean isControl(char c) {
        int type = Character.getType(c);
        return type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR;
    }

    public static String quote(String text) {
        return "\"" + shortened(text) + "\"";
    }

    private static String shortened(String text) {
        return printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text);
    }

    /** The first few names, and how many more there are. */
    public static String list(Collection<String> names) {
        List<String> shown = new ArrayList<>();
        for (String name : names) {
            if (shown.size() == LONGEST_LIST) {
                return String.join(", ", shown) + " and " + count(names.size() - LONGEST_LIST) + " more";
            }
            shown.add(shortened(name));
        }
        return String.join(", ", shown);
    }

    /** A count, with commas between thousands. */
    public static String count(double count) {
        if (!(count < 1e15)) {
            return Double.isFinite(count) ? String.format(Locale.ROOT, "%.2e", count) : "more than 1e308";
        }
        StringBuilder digits = new StringBuilder(Long.toString((long) count));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    /** Such as {@code 1 value} or {@code 3 values}. */
    public static String count(double count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** A number to twelve digits, so that 0.1 + 0.2 reads 0.3. */
    public static String number(double value) {
        if (value == (long) value && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(12))
                        .stripTrailingZeros()
                        .toString()
                : Double.toString(value);
    }
}
