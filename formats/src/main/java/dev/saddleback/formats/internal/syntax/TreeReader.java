package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;

/** Reads statements off the parse tree. */
final class TreeReader {
    private final Source source;
    private final Scope scope;
    private final ExpressionReader expressions;

    TreeReader(Source source, Scope scope) {
        this.scope = scope;
        this.source = source;
        this.expressions = new ExpressionReader(source, scope);
    }

    List<Statement> statements(SaddleParser.ModelContext model) {
        List<Statement> statements = new ArrayList<>();
        for (SaddleParser.StatementContext statement : model.statement()) {
            statements.add(statement(statement));
            scope.leave(0);
        }
        return statements;
    }

    private Statement statement(SaddleParser.StatementContext context) {
        Place place = expressions.place(context);
        if (context.stage() != null) {
            return stage(context.stage().NUMBER().getSymbol());
        }
        if (context.declaration() != null) {
            return new DeclarationReader(context.declaration(), scope, expressions).read();
        }
        if (context.constraint() != null) {
            return constraint(context.constraint());
        }
        if (context.goal() != null) {
            return goal(context.goal());
        }
        if (context.table() != null) {
            return table(context.table());
        }
        if (context.check() != null) {
            Indexing indexing = expressions.enter(context.check().braces(), place);
            return new Statement.Check(
                    place, indexing, expressions.condition(context.check().condition()));
        }
        return new Statement.ObjectivePart(
                place, expressions.expression(context.objective().expression()));
    }

    private Statement stage(Token number) {
        Place place = Parsing.place(source, number);
        if (!number.getText().equals("1") && !number.getText().equals("2")) {
            throw place.error("There is no stage " + number.getText() + ". A model has the stages 1 and 2.");
        }
        return new Statement.StageStart(place, Integer.parseInt(number.getText()));
    }

    private Statement goal(SaddleParser.GoalContext context) {
        Place place = expressions.place(context.name());
        Indexing indexing = expressions.enter(context.braces(), place);
        Player sense = context.GOAL().getText().startsWith("min") ? Player.MIN : Player.MAX;
        Expr value = expressions.expression(context.expression());
        scope.declareRow(context.name().getText(), place);
        return new Statement.Goal(place, context.name().getText(), indexing, sense, value);
    }

    private Statement table(SaddleParser.TableContext context) {
        String driver = ExpressionReader.unquoted(context.driver.getText());
        if (!driver.equals("CSV") || context.files.size() > 1) {
            throw Parsing.place(source, context.driver)
                    .error(
                            "The table driver " + Words.quote(driver)
                                    + " is not supported in this form. Export the table, and read it with \"CSV\" and one file name.");
        }
        List<String> keys = new ArrayList<>();
        for (SaddleParser.NameContext key : context.keys) {
            keys.add(key.getText());
        }
        Map<String, String> headings = new LinkedHashMap<>();
        for (SaddleParser.FieldContext field : context.field()) {
            headings.put(
                    field.parameter.getText(), (field.heading == null ? field.parameter : field.heading).getText());
        }
        Token file = context.files.get(0);
        return new Statement.TableInput(
                Parsing.place(source, file),
                ExpressionReader.unquoted(file.getText()),
                context.members == null ? null : context.members.getText(),
                keys,
                headings);
    }

    private Statement constraint(SaddleParser.ConstraintContext context) {
        Token label =
                context.name() == null ? context.getStart() : context.name().getStart();
        Place place = Parsing.place(source, label);
        String name = label.getText();
        if (context.name() == null && name.equals("risk") && context.relation().isEmpty()) {
            return new Statement.Risk(place, expressions.measure(context.operands.get(0)));
        }
        scope.declareRow(name, place);
        Indexing indexing = expressions.enter(context.braces(), place);
        Expr first = expressions.expression(context.operands.get(0));
        Expr whole = context.relation().isEmpty()
                ? first
                : expressions.chain(
                        first.place(), first, context.relation(), k -> expressions.expression(context.operands.get(k)));
        if (!(whole instanceof Expr.Comparison body)) {
            throw place.error("The constraint " + name + " compares nothing. It needs <=, >= or =."
                    + (context.name() == null ? Spelling.suggest(name, List.of("objective")) : ""));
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
}
