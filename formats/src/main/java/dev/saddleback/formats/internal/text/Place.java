package dev.saddleback.formats.internal.text;

import dev.saddleback.InvalidInputException;
import java.nio.file.Path;

/**
 * Where the user wrote something.
 *
 * @param line from 1; 0 stands for the whole source
 * @param column from 1, in code points
 */
public record Place(Source source, int line, int column) {
    private static final int BEFORE_CARET = 80;
    private static final int AFTER_CARET = 60;

    /** The place of a value that came from no file. */
    public static final Place NOWHERE = new Source("", "").whole();

    public static Place of(Path file) {
        return new Source(file.toString(), "").whole();
    }

    /** Such as {@code model.saddle:12}. */
    public String label() {
        Source.Layout layout = source.layout();
        if (layout != null && line > 0) {
            return layout.label(line);
        }
        return Words.printable(source.name()) + (line == 0 ? "" : ":" + line);
    }

    /** The message after {@code FILE:LINE:COLUMN:}, then the line with a caret. */
    public InvalidInputException error(String message) {
        Source.Layout layout = source.layout();
        if (layout != null && line > 0) {
            return layout.error(line, column, message);
        }
        return error(message, line == 0 ? "" : source.line(line));
    }

    /** The same for a source that is streamed, and so does not hold the text of the line. */
    public InvalidInputException error(String message, String lineText) {
        String prefix = source.name().isEmpty() ? "" : label() + (line == 0 ? "" : ":" + column) + ": ";
        return new InvalidInputException(prefix + Words.printable(message) + excerpt(lineText));
    }

    private String excerpt(String text) {
        if (text.isBlank()) {
            return "";
        }
        int length = text.codePointCount(0, text.length());
        int caret = Math.max(0, Math.min(column - 1, length));
        int from = Math.max(0, caret - BEFORE_CARET);
        int to = Math.min(length, caret + AFTER_CARET);
        String before = (from > 0 ? "..." : "") + part(text, from, caret);
        String after = part(text, caret, to) + (to < length ? "..." : "");
        return "\n    " + before + after + "\n    " + " ".repeat(before.codePointCount(0, before.length())) + "^";
    }

    private static String part(String text, int from, int to) {
        return Words.printable(text.substring(text.offsetByCodePoints(0, from), text.offsetByCodePoints(0, to)));
    }
}
