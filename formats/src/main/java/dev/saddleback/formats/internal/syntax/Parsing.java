package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Heap;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;

/** Runs the generated lexer and parser. */
public final class Parsing {
    /** The deepest nesting of brackets, signs, powers, sums and conditions. It keeps every recursion shallow. */
    public static final int NESTING_LIMIT = 100;

    private static final int LENGTH_LIMIT = 50_000_000;

    /** Of tokens and the parse tree, in a file of nothing but short numbers. */
    private static final int BYTES_PER_CHARACTER = 150;

    private Parsing() {}

    public static List<Statement> statements(Source source) {
        int length = source.text().length();
        if (length > LENGTH_LIMIT) {
            throw source.whole()
                    .error("The model has " + Words.count(length) + " characters, past the limit of "
                            + Words.count(LENGTH_LIMIT) + ". Move its numbers to a data file.");
        }
        Heap.require((long) BYTES_PER_CHARACTER * length, source.whole(), "This model file");
        SaddleLexer lexer = new SaddleLexer(CharStreams.fromString(source.text()));
        SaddleParser parser = new ShallowParser(source, new CommonTokenStream(lexer));
        parser.removeErrorListeners();
        parser.setErrorHandler(new SyntaxErrors(source));
        // The grammar needs no context to choose, so the cheap mode is exact.
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        return new TreeReader(source).statements(parser.model());
    }

    static Place place(Source source, Token token) {
        return source.at(token.getLine(), token.getCharPositionInLine() + 1);
    }

    /** Every cycle in the grammar passes through a factor, so counting those bounds the stack. */
    private static final class ShallowParser extends SaddleParser {
        private final Source source;
        private int depth;

        ShallowParser(Source source, TokenStream tokens) {
            super(tokens);
            this.source = source;
        }

        @Override
        public void enterRule(ParserRuleContext context, int state, int rule) {
            if (rule == RULE_factor && ++depth > NESTING_LIMIT) {
                throw place(source, getCurrentToken())
                        .error("This expression is nested past the limit of " + NESTING_LIMIT
                                + " levels. Move parts of it into params.");
            }
            super.enterRule(context, state, rule);
        }

        @Override
        public void exitRule() {
            if (getContext().getRuleIndex() == RULE_factor) {
                depth--;
            }
            super.exitRule();
        }
    }
}
