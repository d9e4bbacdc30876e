package dev.saddleback.formats.internal.text;

/** Parses plain decimal numbers in place. Unlike the JDK it takes no suffix, hexadecimal or NaN. */
public final class Decimals {
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final long LARGEST_EXACT = 1L << 53;

    private Decimals() {}

    public static double parse(String text) {
        return parse(text.toCharArray(), 0, text.length());
    }

    /** The nearest double, or NaN if the characters are not a number. Fortran's exponent, 1D3, is one. */
    public static double parse(char[] text, int from, int to) {
        int at = from < to && (text[from] == '-' || text[from] == '+') ? from + 1 : from;
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        for (; at < to; at++) {
            char c = text[at];
            if (c >= '0' && c <= '9') {
                mantissa = mantissa > LARGEST_EXACT ? mantissa : 10 * mantissa + (c - '0');
                digits++;
            } else if (c == '.' && point < 0) {
                point = digits;
            } else {
                break;
            }
        }
        double exponent = at == to ? 0 : exponent(text, at, to);
        if (digits == 0 || Double.isNaN(exponent)) {
            return Double.NaN;
        }
        exponent -= point < 0 ? 0 : digits - point;
        if (mantissa > LARGEST_EXACT || Math.abs(exponent) >= POWERS_OF_TEN.length) {
            return Double.parseDouble(
                    new String(text, from, to - from).replace('D', 'e').replace('d', 'e'));
        }
        // Both operands are exact, so the one rounding is the right one (Clinger's fast path).
        double power = POWERS_OF_TEN[(int) Math.abs(exponent)];
        double value = exponent < 0 ? mantissa / power : mantissa * power;
        return text[from] == '-' ? -value : value;
    }

    private static double exponent(char[] text, int from, int to) {
        int at = from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
        if ("eEdD".indexOf(text[from]) < 0 || at == to) {
            return Double.NaN;
        }
        double exponent = 0;
        for (; at < to; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return Double.NaN;
            }
            exponent = 10 * exponent + (text[at] - '0');
        }
        return text[from + 1] == '-' ? -exponent : exponent;
    }
}
