package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.internal.model.Player;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Reads statements off the parse tree, and checks that each name is declared once. */
final class TreeReader {
    private final Source source;
    private final Map<String, Place> declared = new LinkedHashMap<>();
    private final Map<String, Place> constraints = new HashMap<>();
    private final ExpressionReader expressions;

    TreeReader(Source source) {
        this.source = source;
        this.expressions = new ExpressionReader(source);
    }

    List<Statement> statements(SaddleParser.ModelContext model) {
        List<Statement> statements = new ArrayList<>();
        for (SaddleParser.StatementContext statement : model.statement()) {
            statements.add(statement(statement));
            expressions.leave(0);
        }
        return statements;
    }

    private Statement statement(SaddleParser.StatementContext context) {
        if (context.stage() != null) {
            return stage(context.stage().NUMBER().getSymbol());
        }
        if (context.set() != null) {
            return set(context.set());
        }
        if (context.parameter() != null) {
            return parameter(context.parameter());
        }
        if (context.random() != null) {
            return random(context.random());
        }
        if (context.variable() != null) {
            return variable(context.variable());
        }
        if (context.constraint() != null) {
            return constraint(context.constraint());
        }
        return new Statement.Goal(
                place(context), expressions.expression(context.objective().expression()));
    }

    private Statement stage(Token number) {
        Place place = Parsing.place(source, number);
        if (!number.getText().equals("1") && !number.getText().equals("2")) {
            throw place.error("There is no stage " + number.getText() + ". A model has the stages 1 and 2.");
        }
        return new Statement.StageStart(place, Integer.parseInt(number.getText()));
    }

    private Statement set(SaddleParser.SetContext context) {
        Expr members = context.members() == null ? null : expressions.members(context.members());
        return new Statement.SetOf(place(context.name()), declare(context.name()), members);
    }

    private Statement parameter(SaddleParser.ParameterContext context) {
        Place place = place(context.name());
        Indexing indexing = expressions.enter(context.indexing(), place);
        String name = declare(context.name());
        Expr value = context.expression() == null ? null : expressions.expression(context.expression());
        return new Statement.Parameter(place, name, indexing, value);
    }

    private Statement random(SaddleParser.RandomContext context) {
        Place place = place(context.name());
        Indexing indexing = expressions.enter(context.indexing(), place);
        String name = declare(context.name());
        SaddleParser.LawContext law = context.law();
        Expr.Call call = law == null
                ? null
                : new Expr.Call(place(law), law.name().getText(), expressions.list(law.expressions()));
        return new Statement.RandomValue(place, name, indexing, call);
    }

    private Statement variable(SaddleParser.VariableContext context) {
        Place place = place(context.name());
        Indexing indexing = expressions.enter(context.indexing(), place);
        Map<Integer, Expr> given = new HashMap<>();
        for (SaddleParser.AttributeContext attribute : context.attribute()) {
            int kind = attribute.kind.getType();
            if (kind != SaddleLexer.AT_LEAST && kind != SaddleLexer.AT_MOST && kind != SaddleLexer.ASSIGN) {
                throw place(attribute)
                        .error("A variable takes >= and <= for its bounds and := for its start, not "
                                + attribute.kind.getText() + ".");
            }
            if (given.put(kind, expressions.expression(attribute.expression())) != null) {
                throw place(attribute)
                        .error(context.name().getText() + " has " + attribute.kind.getText() + " twice. Keep one.");
            }
        }
        return new Statement.Decision(
                place,
                declare(context.name()),
                indexing,
                context.player.getType() == SaddleLexer.MIN ? Player.MIN : Player.MAX,
                given.getOrDefault(SaddleLexer.AT_LEAST, new Expr.Literal(place, Double.NEGATIVE_INFINITY)),
                given.getOrDefault(SaddleLexer.AT_MOST, new Expr.Literal(place, Double.POSITIVE_INFINITY)),
                given.getOrDefault(SaddleLexer.ASSIGN, new Expr.Literal(place, 0)));
    }

    private Statement constraint(SaddleParser.ConstraintContext context) {
        Place place = place(context.name());
        String name = claim(context.name(), constraints);
        Indexing indexing = expressions.enter(context.indexing(), place);
        if (!(expressions.comparison(context.comparison()) instanceof Expr.Comparison body)) {
            throw place.error("The constraint " + name + " compares nothing. It needs <=, >= or =.");
        }
        List<Expr.Link> links = body.links();
        for (int k = 0; k < links.size(); k++) {
            Expr.Operator operator = links.get(k).operator();
            boolean equality = operator == Expr.Operator.EQUAL;
            if (!equality && operator != Expr.Operator.AT_MOST && operator != Expr.Operator.AT_LEAST) {
                throw links.get(k).place().error("A constraint takes <=, >= or =; it cannot be strict or use !=.");
            }
            if (k > 1 || (k == 1 && (equality || operator != links.get(0).operator()))) {
                throw links.get(k)
                        .place()
                        .error("A chain has the form a <= b <= c or a >= b >= c. Split " + name + " in two.");
            }
        }
        return new Statement.Constraint(place, name, indexing, body);
    }

    private String declare(SaddleParser.NameContext context) {
        String name = claim(context, declared);
        expressions.declare(name);
        return name;
    }

    private String claim(SaddleParser.NameContext context, Map<String, Place> names) {
        String name = context.getText();
        for (int k = 0; k < name.length(); k = name.offsetByCodePoints(k, 1)) {
            int c = name.codePointAt(k);
            if (!Character.isUnicodeIdentifierPart(c) && Character.getType(c) != Character.OTHER_NUMBER) {
                throw place(context)
                        .error("The name " + name + " holds " + Character.toString(c) + ", which is not a letter, a"
                                + " digit or _. If it should be one, save the file as UTF-8.");
            }
        }
        Place earlier = names.putIfAbsent(name, place(context));
        if (earlier != null) {
            throw place(context)
                    .error(name + " is already declared on line " + earlier.line() + ". Choose another name.");
        }
        return name;
    }

    private Place place(ParserRuleContext context) {
        return Parsing.place(source, context.getStart());
    }
}
