package dev.saddleback.cli.internal.terminal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people to read, the same in every locale. */
public final class Notation {
    private Notation() {}

    /** A decision or an objective. */
    public static String value(double number) {
        return rounded(number, 8);
    }

    /** To so many significant digits, without trailing zeros; with an exponent only if very small or large. */
    public static String rounded(double number, int digits) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "none" : number > 0 ? "infinity" : "-infinity";
        }
        BigDecimal exact = new BigDecimal(number).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = exact.precision() - exact.scale() - 1;
        return exponent >= -4 && exponent < 12
                ? exact.toPlainString()
                : exact.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** Never with a negative exponent, which is hard to read beside a percent sign. */
    public static String percent(double share) {
        return share > 0 && share < 1e-6 ? "under 0.0001%" : rounded(100 * share, 3) + "%";
    }

    public static String seconds(double seconds) {
        return rounded(seconds, seconds < 1 ? 2 : 3) + " s";
    }

    /** Such as {@code 1 start} and {@code 2 starts}. */
    public static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
