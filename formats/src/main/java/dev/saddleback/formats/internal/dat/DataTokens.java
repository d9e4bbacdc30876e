package dev.saddleback.formats.internal.dat;

import dev.saddleback.formats.internal.text.Decimals;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import java.util.HashMap;
import java.util.Map;

/** The words, numbers and signs of a data section, one at a time. Commas between them mean nothing. */
final class DataTokens {
    enum Kind {
        WORD,
        QUOTED,
        NUMBER,
        SIGN,
        END
    }

    private static final String SIGNS = "()[]*:;";
    private static final String OPENING_QUOTES = "'\"\u2018\u2019\u201A\u201C\u201D\u201E";

    private final Source source;
    private final char[] text;

    /** Equal words share one string. */
    private final Map<String, String> words = new HashMap<>();

    private int start;
    private int at;
    private Kind kind = Kind.END;
    private Object value = "";

    DataTokens(Source source, int from) {
        this.source = source;
        text = source.text().toCharArray();
        at = from;
        advance();
    }

    Kind kind() {
        return kind;
    }

    /** A String or a Double. */
    Object value() {
        return value;
    }

    /** Whether this is that sign, or that word without quotes. */
    boolean is(String spelling) {
        return kind != Kind.QUOTED && value.equals(spelling);
    }

    boolean isSymbol() {
        return kind != Kind.SIGN && kind != Kind.END;
    }

    /** Moves past that sign or word, if it is there. */
    boolean skip(String spelling) {
        boolean found = is(spelling);
        if (found) {
            advance();
        }
        return found;
    }

    int offset() {
        return start;
    }

    Place place() {
        return source.at(start);
    }

    /** For a message. */
    String shown() {
        return kind == Kind.END ? "the end of the file" : Words.quote(new String(text, start, at - start));
    }

    void advance() {
        skipBlanks();
        start = at;
        if (at == text.length) {
            kind = Kind.END;
            value = "";
        } else if (inWord(text[at])) {
            word();
        } else if (OPENING_QUOTES.indexOf(text[at]) >= 0) {
            quoted();
        } else if (text[at] == '=' || follows(':', '=')) {
            at += text[at] == '=' ? 1 : 2;
            kind = Kind.SIGN;
            value = ":=";
        } else if (SIGNS.indexOf(text[at]) >= 0) {
            kind = Kind.SIGN;
            value = String.valueOf(text[at++]);
        } else {
            throw place().error(
                            "The character " + text[at]
                                    + " has no meaning in data, which holds plain numbers and names. Put quotes around a name that has it, and compute in the model.");
        }
    }

    private static boolean inWord(char c) {
        return (c >= '0' && c <= '9')
                || (c >= 'a' && c <= 'z')
                || (c >= 'A' && c <= 'Z')
                || c == '.'
                || c == '-'
                || c == '_'
                || c == '+'
                || (c > '~' && !Typography.isQuote(c) && !Character.isISOControl(c));
    }

    private void word() {
        boolean numeric = true;
        for (; at < text.length && inWord(text[at]); at++) {
            numeric &= text[at] <= '9' || text[at] == 'e' || text[at] == 'E';
        }
        double number = numeric ? Decimals.parse(text, start, at) : Double.NaN;
        if (Double.isInfinite(number)) {
            throw place().error("The number " + shown() + " is too large. The largest is about 1.8e308.");
        }
        kind = Double.isNaN(number) ? Kind.WORD : Kind.NUMBER;
        value = kind == Kind.NUMBER ? (Object) number : shared(new String(text, start, at - start));
    }

    /** A doubled quote stands for one. */
    private void quoted() {
        char quote = text[at++];
        StringBuilder content = new StringBuilder();
        while (at < text.length && text[at] != '\n') {
            char c = text[at++];
            if (c == quote && at < text.length && text[at] == quote) {
                at++;
            } else if (quote > '~' ? c > '~' && Typography.isQuote(c) : c == quote) {
                kind = Kind.QUOTED;
                value = shared(Words.printable(content.toString()));
                return;
            }
            content.append(c);
        }
        throw place().error("This quote is not closed on its line.");
    }

    private String shared(String word) {
        String known = words.putIfAbsent(word, word);
        return known == null ? word : known;
    }

    private void skipBlanks() {
        while (at < text.length) {
            if (text[at] <= ' ' || text[at] == ',') {
                at++;
            } else if (text[at] == '#') {
                int end = source.text().indexOf('\n', at);
                at = end < 0 ? text.length : end;
            } else if (follows('/', '*')) {
                int end = source.text().indexOf("*/", at + 2);
                if (end < 0) {
                    throw source.at(at).error("This comment is never closed. End it with */.");
                }
                at = end + 2;
            } else {
                return;
            }
        }
    }

    private boolean follows(char first, char second) {
        return text[at] == first && at + 1 < text.length && text[at + 1] == second;
    }
}
