package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Heap;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * Prepares the tokens for the parser. It marks the words that are keywords only by their position, so that none need be
 * reserved, drops the statements of scripts, and stops where the data section starts.
 */
final class Keywords {
    private static final Set<String> SCRIPTS = Set.of("solve", "display", "printf", "for", "table");
    /** Of the text before the data section. */
    private static final int LENGTH_LIMIT = 50_000_000;

    private static final int TOKENS_BETWEEN_HEAP_CHECKS = 1 << 16;

    /** Of a token and its part of the parse tree. */
    private static final int BYTES_PER_TOKEN = 400;

    private final Source source;
    private final SaddleLexer lexer;
    private final List<Token> kept = new ArrayList<>();
    private final Set<String> skipped = new LinkedHashSet<>();
    private CommonToken current;
    private CommonToken next;
    private int firstSkippedLine;
    private int dataStart = -1;

    /** The variables and rows, and the sets and params that use their values after {@code solve}. */
    private final Set<String> results = new HashSet<>();

    /** After {@code solve}, checks serve the output alone. */
    private boolean solved;

    private boolean notIsAName;

    Keywords(Source source) {
        this.source = source;
        lexer = new SaddleLexer(CharStreams.fromString(source.text()));
        current = (CommonToken) lexer.nextToken();
        next = (CommonToken) lexer.nextToken();
    }

    List<Token> tokens() {
        while (!at(Token.EOF) && !endsModel()) {
            statement();
        }
        return kept;
    }

    /** The offset in the text of what follows {@code data;}, or -1. */
    int dataStart() {
        return dataStart;
    }

    List<String> notes() {
        return skipped.isEmpty()
                ? List.of()
                : List.of(source.at(firstSkippedLine, 1).label() + ": skipped the script statements ("
                        + String.join(", ", skipped) + "), which do not change the model.");
    }

    private boolean endsModel() {
        boolean bare = next.getType() == SaddleLexer.SEMICOLON || next.getType() == Token.EOF;
        if (next.getType() == SaddleLexer.SEMICOLON && current.getText().equals("data")) {
            dataStart = source.text().offsetByCodePoints(0, next.getStopIndex() + 1);
            return true;
        }
        return bare && current.getText().equals("end");
    }

    private void statement() {
        String word = current.getText();
        solved &= !at(SaddleLexer.STAGE);
        if ((solved && word.equals("check")) || SCRIPTS.contains(word)) {
            script(word);
            return;
        }
        int following = next.getType();
        if (word.matches("(min|max)imi[sz]e") && following != SaddleLexer.COLON) {
            current.setType(SaddleParser.GOAL);
        } else if (word.equals("check")) {
            current.setType(following == SaddleLexer.OPEN_SET ? SaddleParser.CHECK_EACH : SaddleParser.CHECK);
        } else if (startsConstraint(word, following)) {
            current.setType(SaddleParser.LABEL);
        }
        int from = kept.size();
        keep();
        while (!at(Token.EOF) && previous() != SaddleLexer.SEMICOLON) {
            if (at(SaddleLexer.NAME) || at(SaddleLexer.MIN) || at(SaddleLexer.MAX)) {
                markOperator();
            } else if (at(SaddleLexer.SUM)
                    && (previous() == SaddleLexer.SUBJECT_TO || previous() == SaddleParser.GOAL)) {
                current.setType(SaddleLexer.NAME);
            }
            keep();
        }
        dropIfOutput(kept.subList(from, kept.size()));
    }

    private void dropIfOutput(List<Token> statement) {
        if (statement.size() < 3) {
            return;
        }
        switch (statement.get(0).getType()) {
            case SaddleParser.LABEL -> results.add(statement.get(0).getText());
            case SaddleLexer.VAR, SaddleLexer.SUBJECT_TO, SaddleParser.GOAL ->
                results.add(statement.get(1).getText());
            case SaddleLexer.MIN, SaddleLexer.MAX ->
                results.add(statement.get(2).getText());
            case SaddleLexer.SET, SaddleLexer.PARAM -> {
                if (solved && statement.stream().anyMatch(token -> results.contains(token.getText()))) {
                    results.add(statement.get(1).getText());
                    skipped.add(statement.get(0).getText() + " after solve");
                    statement.clear();
                }
            }
            default -> {}
        }
    }

    /** A constraint needs no {@code s.t.} before its name. */
    private boolean startsConstraint(String word, int following) {
        boolean named = at(SaddleLexer.NAME)
                || at(SaddleLexer.STAGE)
                || at(SaddleLexer.RANDOM)
                || at(SaddleLexer.MIN)
                || at(SaddleLexer.MAX)
                || at(SaddleLexer.SUM)
                || (current.getType() >= SaddleLexer.INTEGER && current.getType() <= SaddleLexer.MOD);
        return named
                && !word.matches("(min|max)imi[sz]e|let|fix|model|include|data")
                && (following == SaddleLexer.COLON
                        || following == SaddleLexer.OPEN_SET
                        || following == SaddleLexer.STRING);
    }

    private void markOperator() {
        int before = previous();
        boolean declared = before == SaddleLexer.SET
                || before == SaddleLexer.PARAM
                || before == SaddleLexer.RANDOM
                || before == SaddleLexer.VAR
                || before == SaddleLexer.SUBJECT_TO
                || before == SaddleParser.GOAL;
        String word = current.getText();
        if (word.equals("not")) {
            boolean test = next.getType() == SaddleLexer.IN || next.getType() == SaddleLexer.WITHIN;
            notIsAName |= test ? before == SaddleLexer.OPEN_SET || before == SaddleLexer.COMMA : declared;
            current.setType(notIsAName ? SaddleLexer.NAME : SaddleParser.NOT);
        } else if (next.getType() == SaddleLexer.OPEN_SET && !declared) {
            current.setType(
                    switch (word) {
                        case "prod", "min", "max" -> SaddleParser.ITERATED;
                        case "forall", "exists" -> SaddleParser.QUANTIFIER;
                        case "setof" -> SaddleParser.SETOF;
                        default -> current.getType();
                    });
        }
    }

    /** Drops a statement, unless it is a table that is read. */
    private void script(String word) {
        CommonToken first = current;
        int from = kept.size();
        int depth = 0;
        boolean input = false;
        boolean ended = false;
        while (!ended) {
            if (at(Token.EOF)) {
                throw Parsing.place(source, first)
                        .error("This " + word + " statement never ends. Close its braces, and end it with a ;.");
            }
            depth += at(SaddleLexer.OPEN_SET) ? 1 : at(SaddleLexer.CLOSE_SET) ? -1 : 0;
            input |= word.equals("table")
                    && depth == 0
                    && kept.size() - from <= 3
                    && current.getText().equals("IN");
            boolean closesBlock = word.equals("for")
                    && at(SaddleLexer.CLOSE_SET)
                    && (previous() == SaddleLexer.SEMICOLON
                            || previous() == SaddleLexer.OPEN_SET
                            || (previous() == SaddleLexer.CLOSE_SET && hasSemicolon(from)));
            ended = depth <= 0 && (at(SaddleLexer.SEMICOLON) || closesBlock);
            keep();
        }
        if (input && !solved) {
            for (Token token : kept.subList(from, kept.size())) {
                if (token.getType() == SaddleLexer.JOIN) {
                    throw Parsing.place(source, token)
                            .error(
                                    "A table statement with a computed argument is not supported. Write \"CSV\" and the name of a file, in quotes.");
                }
            }
            first.setType(SaddleParser.TABLE);
            return;
        }
        kept.subList(from, kept.size()).clear();
        if (word.equals("for") && at(SaddleLexer.SEMICOLON)) {
            advance();
        }
        firstSkippedLine = skipped.isEmpty() ? first.getLine() : firstSkippedLine;
        skipped.add(SCRIPTS.contains(word) ? word : word + " after solve");
        solved |= word.equals("solve");
    }

    /** Tells the end of nested blocks from that of nested sets, at the outermost brace. */
    private boolean hasSemicolon(int from) {
        int at = kept.size() - 1;
        while (at > from
                && kept.get(at).getType() == SaddleLexer.CLOSE_SET
                && kept.size() - at < Parsing.NESTING_LIMIT) {
            at--;
        }
        return kept.get(at).getType() == SaddleLexer.SEMICOLON;
    }

    private boolean at(int type) {
        return current.getType() == type;
    }

    private int previous() {
        return kept.isEmpty() ? Token.EOF : kept.get(kept.size() - 1).getType();
    }

    private void keep() {
        kept.add(current);
        if (kept.size() % TOKENS_BETWEEN_HEAP_CHECKS == 0) {
            Heap.require((long) BYTES_PER_TOKEN * kept.size(), source.whole(), "This model file");
        }
        advance();
    }

    private void advance() {
        current = next;
        next = (CommonToken) lexer.nextToken();
        if (current.getStartIndex() > LENGTH_LIMIT) {
            throw source.whole()
                    .error("The model has " + Words.count(source.text().length()) + " characters, past the limit of "
                            + Words.count(LENGTH_LIMIT) + ". Move its numbers to a data file.");
        }
    }
}
