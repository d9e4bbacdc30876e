package dev.saddleback.cli.internal.commands;

import dev.saddleback.InvalidInputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. It is stricter than Java, for which {@code 5d} and {@code NaN} are numbers. */
final class OptionValues {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");
    private static final Pattern SIZE = Pattern.compile("(\\d+(?:\\.\\d+)?) ?([kmgt])(?:i?b)?");
    private static final double CENTURY_SECONDS = 100 * 365.25 * 86_400;

    private OptionValues() {}

    static boolean isNumber(String text) {
        return NUMBER.matcher(plain(text)).matches();
    }

    static double number(String text) {
        double value = decimal(text).doubleValue();
        if (Double.isInfinite(value)) {
            throw new TypeConversionException(text + " is too large. Give a number below 1e308.");
        }
        return value;
    }

    static long whole(String text) {
        try {
            return decimal(text).longValueExact();
        } catch (ArithmeticException e) {
            throw new TypeConversionException(text + " is not a whole number of at most 18 digits.");
        }
    }

    /** A whole number of 1 or more. */
    static int count(String text) {
        long value = whole(text);
        if (value < 1 || value > Integer.MAX_VALUE) {
            throw new TypeConversionException(
                    text + " is out of range. Give a count from 1 up to the limit of " + Integer.MAX_VALUE + ".");
        }
        return (int) value;
    }

    static <E extends Enum<E>> E choice(String text, E[] choices) {
        List<String> names = Arrays.stream(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = names.indexOf(text.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new TypeConversionException(
                    text + " is not one of " + String.join(", ", names) + "." + Suggestions.forWord(text, names));
        }
        return choices[index];
    }

    static Duration duration(String option, double seconds) {
        if (seconds <= 0) {
            throw new InvalidInputException(option + " is " + seconds + ". Give a number of seconds above 0.");
        }
        return Duration.ofNanos((long) Math.ceil(Math.min(seconds, CENTURY_SECONDS) * 1e9));
    }

    /** As Java's own {@code -Xmx} takes it, and with a fraction or a {@code B} too. */
    static long bytes(String option, String text) {
        Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            throw new InvalidInputException(
                    option + " is '" + text + "'. Give a size with its unit, such as 500m or 8g.");
        }
        return (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * (1 + "kmgt".indexOf(size.group(2))));
    }

    private static BigDecimal decimal(String text) {
        if (!isNumber(text)) {
            throw new TypeConversionException("'" + text + "' is not a number. Write it like 12000, 0.5 or 1e-6"
                    + (text.contains(",") ? ", with a decimal point and no thousands separator." : "."));
        }
        return new BigDecimal(plain(text));
    }

    private static String plain(String text) {
        return text.strip().replace('−', '-');
    }
}
