package dev.saddleback.formats.internal.syntax;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/** Stops at the first syntax error, and explains it in the user's terms. */
final class SyntaxErrors extends DefaultErrorStrategy {
    private static final List<String> STATEMENTS = List.of(
            "stage",
            "set",
            "param",
            "random",
            "var",
            "min",
            "max",
            "s.t.",
            "objective",
            "minimize",
            "maximize",
            "check");

    private final Source source;

    SyntaxErrors(Source source) {
        this.source = source;
    }

    /** Without this look-ahead, an error shows up at the one token that has to come next. */
    @Override
    public void sync(Parser parser) {}

    @Override
    public void reportError(Parser parser, RecognitionException cause) {
        throw explain(parser, cause.getOffendingToken());
    }

    @Override
    public Token recoverInline(Parser parser) {
        throw explain(parser, parser.getCurrentToken());
    }

    private InvalidInputException explain(Parser parser, Token found) {
        Place place = Parsing.place(source, found);
        if (found.getType() == SaddleLexer.OPEN_COMMENT) {
            return place.error("This comment is never closed. End it with */.");
        }
        if (found.getType() == SaddleLexer.STRAY) {
            return place.error(stray(found.getText()));
        }
        IntervalSet expected = parser.getExpectedTokens();
        if (expected.contains(Token.EOF)) {
            return place.error(notAStatement(found.getText()));
        }
        Token previous = parser.getTokenStream().get(Math.max(0, found.getTokenIndex() - 1));
        boolean atEnd = found.getType() == Token.EOF;
        if (atEnd || (expected.contains(SaddleLexer.SEMICOLON) && startsStatement(found, previous))) {
            String text = previous.getText();
            int end = previous.getCharPositionInLine() + text.codePointCount(0, text.length());
            return source.at(previous.getLine(), end + 1)
                    .error(
                            expected.contains(SaddleLexer.SEMICOLON)
                                    ? "A ; is missing after " + Words.quote(text) + ". Every statement ends with one."
                                    : "The file ends where " + describe(expected) + " should follow.");
        }
        if (previous.getType() == SaddleLexer.COMMA
                && !expected.contains(SaddleLexer.NUMBER)
                && found.getType() == SaddleLexer.NUMBER) {
            return Parsing.place(source, previous)
                    .error(
                            "This comma ends the value. Numbers have a decimal point and no commas, and a list stands in brackets.");
        }
        return place.error("Expected " + describe(expected) + " but found " + Words.quote(found.getText()) + "."
                + hint(expected, previous, found));
    }

    private static boolean startsStatement(Token found, Token previous) {
        return STATEMENTS.contains(found.getText())
                || found.getType() == SaddleLexer.SUBJECT_TO
                || (found.getLine() > previous.getLine() && found.getCharPositionInLine() == 0);
    }

    private static String stray(String character) {
        char c = character.charAt(0);
        if (Typography.isQuote(c)) {
            return "This quote is not closed on its line.";
        }
        String remedy = switch (c) {
            case '\u00B2', '\u00B3' -> "Write a power as x^2.";
            case '%' -> "Write 5% as 0.05, and start a comment with #.";
            case '|' -> "Join conditions with and or or, and write |x| as abs(x).";
            case '`' -> "Remove the code fence around the model.";
            case '\u2026' -> "Write a range as 1..4.";
            case '.' ->
                "Suffixes such as .lb and .val are not supported, a name holds only letters, digits and _, and a range is written 1..4.";
            default -> "Remove it, or start a comment with #.";
        };
        return String.format(
                Locale.ROOT, "The character %s (U+%04X) has no meaning here. %s", character, (int) c, remedy);
    }

    private static String notAStatement(String word) {
        String remedy = switch (word.toLowerCase(Locale.ROOT)) {
            case "minimize", "minimise", "maximize", "maximise" ->
                " Name the objective, as in " + word + " total: ...;";
            case "let",
                    "fix",
                    "unfix",
                    "drop",
                    "restore",
                    "option",
                    "model",
                    "include",
                    "reset",
                    "repeat",
                    "print",
                    "expand",
                    "data" ->
                " Commands of AMPL scripts are not supported. Remove it, and give data with Model.withData.";
            case "node", "arc", "suffix", "problem", "function" ->
                " AMPL's " + word + " declarations are not supported. Write variables and constraints.";
            case "/" -> " A comment starts with #.";
            case ";" -> " Remove the extra ;.";
            default -> Spelling.suggest(word, STATEMENTS);
        };
        return "A statement starts with stage, set, param, random, var, s.t., minimize, maximize, objective or check, not "
                + Words.quote(word) + "." + remedy;
    }

    private static String describe(IntervalSet expected) {
        if (expected.contains(SaddleLexer.NUMBER)) {
            return expected.size() == 1 ? "1 or 2" : "a number, a name or (";
        }
        if (expected.contains(SaddleLexer.NAME)) {
            return "a name";
        }
        for (int closer : new int[] {SaddleLexer.SEMICOLON, SaddleLexer.COLON}) {
            if (expected.contains(closer)) {
                return literal(closer);
            }
        }
        if (expected.contains(SaddleLexer.DEFAULT)) {
            return "an attribute such as >= 0";
        }
        List<String> literals = new ArrayList<>();
        for (int type : expected.toArray()) {
            literals.add(literal(type));
        }
        return String.join(" or ", literals);
    }

    private static String literal(int type) {
        return SaddleLexer.VOCABULARY.getDisplayName(type).replace('\'', '"');
    }

    private static String hint(IntervalSet expected, Token previous, Token found) {
        int type = found.getType();
        if (expected.contains(SaddleLexer.NAME) && type >= SaddleLexer.SUM && type <= SaddleLexer.OR) {
            return " The word " + found.getText() + " is reserved.";
        }
        if (previous.getType() == SaddleLexer.SUM) {
            return " Write a sum as sum{i in 1..4} x[i].";
        }
        if (previous.getType() == SaddleLexer.LESS && type == SaddleLexer.LESS) {
            return " Write a piecewise-linear term with max or min; AMPL's << >> is not supported.";
        }
        if (expected.contains(SaddleLexer.STRING)
                && !expected.contains(SaddleLexer.NUMBER)
                && previous.getText().equals("\"CSV\"")) {
            return " A table statement takes the name of its file in quotes; a computed one is not supported.";
        }
        if (found.getText().equals("complements")) {
            return " Complementarity constraints are not supported.";
        }
        if (expected.contains(SaddleLexer.COLON)) {
            return " Write s.t. name: a <= b; for a constraint, and objective: expression; for the objective.";
        }
        if ((previous.getType() == SaddleLexer.COMMA && type == SaddleLexer.NUMBER)
                || (previous.getType() == SaddleLexer.NUMBER && type == SaddleLexer.COMMA)) {
            return " Numbers have a decimal point and no commas.";
        }
        if (type == SaddleLexer.OPEN_LIST && expected.contains(SaddleLexer.SEMICOLON)) {
            return " Declare an index in braces, as in x{1..3}, and write two subscripts as x[i, j].";
        }
        boolean afterValue = previous.getType() == SaddleLexer.NUMBER || previous.getType() == SaddleLexer.CLOSE;
        if (afterValue && (type == SaddleLexer.NAME || type == SaddleLexer.OPEN)) {
            return " Is a * or a ; missing before it?";
        }
        return "";
    }
}
