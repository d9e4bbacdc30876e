package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;

/** Runs the generated lexer and parser. */
public final class Parsing {
    /** The deepest nesting of brackets, signs, powers, sums and conditions. It keeps every recursion shallow. */
    public static final int NESTING_LIMIT = 100;

    /** The most parts of a tuple. */
    public static final int DIMENSION_LIMIT = 20;

    private Parsing() {}

    public static ParsedModel parse(Source source) {

        Keywords keywords = new Keywords(source);
        SaddleParser parser = new ShallowParser(source, new CommonTokenStream(new ListTokenSource(keywords.tokens())));
        parser.removeErrorListeners();
        parser.setErrorHandler(new SyntaxErrors(source));
        // The grammar needs no context to choose, so the cheap mode is exact.
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        return new ParsedModel(
                new TreeReader(source).statements(parser.model()), keywords.dataStart(), keywords.notes());
    }

    static Place place(Source source, Token token) {
        return source.at(token.getLine(), token.getCharPositionInLine() + 1);
    }

    /** Every cycle in the grammar passes through a factor or a negation, so counting those bounds the stack. */
    private static final class ShallowParser extends SaddleParser {
        private final Source source;
        private final int[] depths = new int[ruleNames.length];

        ShallowParser(Source source, TokenStream tokens) {
            super(tokens);
            this.source = source;
        }

        @Override
        public void enterRule(ParserRuleContext context, int state, int rule) {
            if (nests(rule) && ++depths[rule] > NESTING_LIMIT) {
                throw place(source, getCurrentToken())
                        .error("This expression is nested past the limit of " + NESTING_LIMIT
                                + " levels. Move parts of it into params.");
            }
            super.enterRule(context, state, rule);
        }

        private static boolean nests(int rule) {
            return rule == RULE_factor || rule == RULE_negation;
        }

        @Override
        public void exitRule() {
            if (nests(getContext().getRuleIndex())) {
                depths[getContext().getRuleIndex()]--;
            }
            super.exitRule();
        }
    }
}
