package dev.saddleback.formats.internal.text;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;

/** Undoes what word processors and web pages do to plain text. */
public final class Typography {
    private static final char FULL_WIDTH_OFFSET = 0xFEE0;

    private Typography() {}

    /** Composed accents, ASCII spaces, minus signs and digits, and nothing invisible. Quotes are left alone. */
    public static String plain(String text) {
        if (isAscii(text)) {
            return text;
        }
        String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
        StringBuilder plain = new StringBuilder(composed.length());
        for (int k = 0; k < composed.length(); k++) {
            char c = composed.charAt(k);
            int type = Character.getType(c);
            if (type == Character.SPACE_SEPARATOR) {
                plain.append(' ');
            } else if (type == Character.LINE_SEPARATOR || type == Character.PARAGRAPH_SEPARATOR) {
                plain.append('\n');
            } else if (type == Character.DASH_PUNCTUATION || c == '\u2212') {
                plain.append('-');
            } else if (c >= '\uFF01' && c <= '\uFF5E') {
                plain.append((char) (c - FULL_WIDTH_OFFSET));
            } else if (type != Character.FORMAT) {
                plain.append(c);
            }
        }
        return plain.toString();
    }

    /** A name as it is matched: plain, and without spaces or quotes, so that {@code yield['wheat']} finds its value. */
    public static String key(String name) {
        String plain = plain(name);
        StringBuilder key = new StringBuilder(plain.length());
        for (int k = 0; k < plain.length(); k++) {
            char c = plain.charAt(k);
            if (c > ' ' && !isQuote(c)) {
                key.append(c);
            }
        }
        return key.toString();
    }

    /** A {@link #key} in lower case. */
    public static String folded(String name) {
        return key(name).toLowerCase(Locale.ROOT);
    }

    public static boolean isQuote(char c) {
        return c == '\'' || c == '"' || (c >= '\u2018' && c <= '\u201F');
    }

    /** A lone surrogate passes too, which is harmless. */
    private static boolean isAscii(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length == text.length();
    }
}
