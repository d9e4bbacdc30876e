package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Player;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the declaration of a set, a param, a random value or a variable, with its attributes. */
final class DeclarationReader {
    private final Scope scope;
    private final ExpressionReader expressions;
    private final SaddleParser.DeclarationContext context;
    private final List<SaddleParser.AttributeContext> unread;
    private final String name;
    private final Place place;
    private final Indexing indexing;

    DeclarationReader(SaddleParser.DeclarationContext context, Scope scope, ExpressionReader expressions) {
        this.context = context;
        this.scope = scope;
        this.expressions = expressions;
        unread = new ArrayList<>(context.attribute());
        name = context.name().getText();
        place = expressions.place(context.name());
        indexing = expressions.enter(context.braces(), place);
    }

    Statement read() {
        return switch (context.kind.getType()) {
            case SaddleLexer.SET -> finished(set(), "A set takes dimen, within, ordered, circular, := and default");
            case SaddleLexer.PARAM ->
                finished(
                        parameter(),
                        "A param takes integer, binary, symbolic, in, checks such as >= 0, := and default");
            case SaddleLexer.RANDOM ->
                finished(random(), "A random value takes ~ for its distribution, and a param's checks");
            default -> finished(variable(), "A variable takes >= and <= for its bounds and := for its start");
        };
    }

    private Statement finished(Statement statement, String rule) {
        if (!unread.isEmpty()) {
            throw expressions
                    .place(unread.get(0))
                    .error(rule + ", not " + unread.get(0).kind.getText() + ".");
        }
        return statement;
    }

    private Statement set() {
        List<Expr> supersets = all(SaddleLexer.WITHIN);
        supersets.addAll(all(SaddleLexer.IN));
        Expr dimen = value(SaddleLexer.DIMEN);
        int dimension = supersets.isEmpty() ? 0 : scope.dimension(supersets.get(0));
        if (dimen != null) {
            if (!(dimen instanceof Expr.Literal number
                    && number.value() >= 1
                    && number.value() <= Parsing.DIMENSION_LIMIT
                    && number.value() % 1 == 0)) {
                throw dimen.place().error("dimen takes a whole number from 1 to " + Parsing.DIMENSION_LIMIT + ".");
            }
            dimension = (int) number.value();
        }
        scope.declare(name, place);
        scope.setDimension(name, Math.max(1, dimension));
        take(SaddleLexer.ORDERED);
        boolean circular = take(SaddleLexer.CIRCULAR) != null;
        Statement.Origin origin = origin();
        Expr members = value(origin);
        dimension = dimension == 0 && members != null ? scope.dimension(members) : dimension;
        dimension = Math.max(1, dimension);
        if (dimension > Parsing.DIMENSION_LIMIT) {
            throw place.error("The members of " + name + " have " + dimension + " parts, past the limit of "
                    + Parsing.DIMENSION_LIMIT + ".");
        }
        scope.setDimension(name, dimension);
        return new Statement.SetOf(place, name, indexing, dimension, supersets, circular, origin, members);
    }

    private Statement parameter() {
        scope.declare(name, place);
        Statement.Origin origin = origin();
        Expr value = value(origin);
        return new Statement.Parameter(place, name, indexing, rules(), origin, value);
    }

    /** A default is allowed and unused, so that a param turns random by its first word alone. */
    private Statement random() {
        scope.declare(name, place);
        value(SaddleLexer.DEFAULT);
        SaddleParser.AttributeContext law = take(SaddleLexer.TILDE);
        Expr.Call call = law == null
                ? null
                : new Expr.Call(expressions.place(law.name()), law.name().getText(), expressions.list(law.arguments()));
        return new Statement.RandomValue(
                place,
                name,
                indexing,
                has(SaddleLexer.EQUAL) ? new Statement.Rules(type(), List.of(), List.of()) : rules(),
                call);
    }

    private Statement variable() {
        long mark = scope.mark();
        Expr fixed = value(SaddleLexer.EQUAL);
        if (fixed != null && scope.usedVariableSince(mark)) {
            if (!unread.isEmpty()) {
                throw expressions
                        .place(unread.get(0))
                        .error(name + " names an expression, so it takes no "
                                + unread.get(0).kind.getText() + ". Write a constraint for that.");
            }
            scope.declareVariable(name, place);
            return new Statement.Named(place, name, indexing, fixed);
        }
        Expr lower = value(SaddleLexer.AT_LEAST);
        Expr upper = value(SaddleLexer.AT_MOST);
        if (fixed != null && (lower != null || upper != null)) {
            throw fixed.place().error(name + " is fixed by = and has bounds too. Keep one, or write := for a start.");
        }
        Expr start = value(has(SaddleLexer.ASSIGN) ? SaddleLexer.ASSIGN : SaddleLexer.DEFAULT);
        scope.declareVariable(name, place);
        return new Statement.Decision(
                place,
                name,
                indexing,
                context.player == null ? null : context.player.getType() == SaddleLexer.MIN ? Player.MIN : Player.MAX,
                has(SaddleLexer.SYMBOLIC) ? Statement.Type.REAL : type(),
                fixed != null ? fixed : orElse(lower, Double.NEGATIVE_INFINITY),
                fixed != null ? fixed : orElse(upper, Double.POSITIVE_INFINITY),
                fixed != null,
                orElse(start, 0));
    }

    private Expr orElse(@Nullable Expr given, double otherwise) {
        return given != null ? given : new Expr.Literal(place, otherwise);
    }

    private Statement.Rules rules() {
        List<Expr.Link> relations = new ArrayList<>();
        for (SaddleParser.AttributeContext attribute : List.copyOf(unread)) {
            int kind = attribute.kind.getType();
            if (kind >= SaddleLexer.LESS && kind <= SaddleLexer.UNEQUAL) {
                unread.remove(attribute);
                relations.add(expressions.link(attribute.kind, expressions.sets(attribute.sets())));
            }
        }
        return new Statement.Rules(type(), relations, all(SaddleLexer.IN));
    }

    private Statement.Type type() {
        if (take(SaddleLexer.SYMBOLIC) != null) {
            return Statement.Type.SYMBOLIC;
        }
        boolean integer = take(SaddleLexer.INTEGER) != null;
        return take(SaddleLexer.BINARY) != null
                ? Statement.Type.BINARY
                : integer ? Statement.Type.INTEGER : Statement.Type.REAL;
    }

    private Statement.Origin origin() {
        if (has(SaddleLexer.ASSIGN)) {
            return Statement.Origin.ASSIGNED;
        }
        if (has(SaddleLexer.DEFAULT)) {
            return Statement.Origin.DEFAULT;
        }
        return has(SaddleLexer.EQUAL) ? Statement.Origin.DEFINED : Statement.Origin.DATA;
    }

    private @Nullable Expr value(Statement.Origin origin) {
        if (has(SaddleLexer.ASSIGN) && has(SaddleLexer.DEFAULT)) {
            throw place.error(name + " has both := and default. Keep one.");
        }
        return switch (origin) {
            case ASSIGNED -> value(SaddleLexer.ASSIGN);
            case DEFAULT -> value(SaddleLexer.DEFAULT);
            case DEFINED -> value(SaddleLexer.EQUAL);
            case DATA -> null;
        };
    }

    private @Nullable Expr value(int kind) {
        SaddleParser.AttributeContext attribute = take(kind);
        return attribute == null ? null : expressions.sets(attribute.sets());
    }

    private List<Expr> all(int kind) {
        List<Expr> values = new ArrayList<>();
        for (SaddleParser.AttributeContext attribute : remove(kind)) {
            values.add(expressions.sets(attribute.sets()));
        }
        return values;
    }

    /** An attribute that may stand once. */
    private SaddleParser.@Nullable AttributeContext take(int kind) {
        List<SaddleParser.AttributeContext> found = remove(kind);
        if (found.size() > 1) {
            throw expressions
                    .place(found.get(1))
                    .error(name + " has " + found.get(1).kind.getText() + " twice. Keep one.");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private List<SaddleParser.AttributeContext> remove(int kind) {
        List<SaddleParser.AttributeContext> found = new ArrayList<>();
        for (SaddleParser.AttributeContext attribute : unread) {
            if (attribute.kind.getType() == kind) {
                found.add(attribute);
            }
        }
        unread.removeAll(found);
        return found;
    }

    private boolean has(int kind) {
        for (SaddleParser.AttributeContext attribute : unread) {
            if (attribute.kind.getType() == kind) {
                return true;
            }
        }
        return false;
    }
}
