package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import java.util.List;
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
        return parse(source, new Scope());
    }

    /** Reads a text that is one statement of risk, and may use the params and sets of a model. */
    public static Statement.Risk risk(Source source, List<Statement> model) {
        Scope scope = new Scope();
        for (Statement statement : model) {
            if (statement instanceof Statement.Parameter parameter) {
                scope.declare(parameter.name(), parameter.place());
            } else if (statement instanceof Statement.SetOf set) {
                scope.declare(set.name(), set.place());
                scope.setDimension(set.name(), set.dimension());
            }
        }
        List<Statement> read = parse(source, scope).statements();
        if (read.size() == 1 && read.get(0) instanceof Statement.Risk risk) {
            return risk;
        }
        throw source.whole().error("Give one expression, such as 0.7 * mean + 0.3 * cvar(0.95).");
    }

    private static ParsedModel parse(Source source, Scope scope) {

        Keywords keywords = new Keywords(source);
        SaddleParser parser = new ShallowParser(source, new CommonTokenStream(new ListTokenSource(keywords.tokens())));
        parser.removeErrorListeners();
        parser.setErrorHandler(new SyntaxErrors(source));
        // The grammar needs no context to choose, so the cheap mode is exact.
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        return new ParsedModel(
                new TreeReader(source, scope).statements(parser.model()), keywords.dataStart(), keywords.notes());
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
