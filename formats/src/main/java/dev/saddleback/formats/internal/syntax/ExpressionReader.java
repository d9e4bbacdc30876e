package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Decimals;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads expressions off the parse tree, and ties each name to an index or to a declaration. */
final class ExpressionReader {
    private final Source source;
    private final Set<String> declared = new LinkedHashSet<>();

    /** The indices in scope, by slot. An axis without a name has an empty one. */
    private final List<String> dummies = new ArrayList<>();

    private final BitSet usedSlots = new BitSet();

    ExpressionReader(Source source) {
        this.source = source;
    }

    void declare(String name) {
        declared.add(name);
    }

    /** Reads an indexing, whose indices stay in scope until {@link #leave}. */
    Indexing enter(SaddleParser.@Nullable IndexingContext context, Place owner) {
        int first = dummies.size();
        if (context == null) {
            return new Indexing(owner, first, List.of(), true, null);
        }
        List<Expr> axes = new ArrayList<>();
        for (SaddleParser.AxisContext axis : context.axis()) {
            String name = axis.name() == null ? "" : axis.name().getText();
            if (!name.isEmpty() && dummies.lastIndexOf(name) >= first) {
                throw place(axis).error("The index " + name + " is used twice in these braces. Rename one.");
            }
            if (dummies.size() == Parsing.NESTING_LIMIT) {
                throw place(axis).error("This index is past the limit of " + Parsing.NESTING_LIMIT + " at a time.");
            }
            axes.add(members(axis.members()));
            usedSlots.clear(dummies.size());
            dummies.add(name);
        }
        boolean rectangular = usedSlots.get(first, dummies.size()).isEmpty();
        Expr condition = context.condition() == null ? null : condition(context.condition());
        return new Indexing(place(context), first, axes, rectangular, condition);
    }

    void leave(int firstSlot) {
        dummies.subList(firstSlot, dummies.size()).clear();
    }

    Expr members(SaddleParser.MembersContext context) {
        if (context.first == null) {
            return new Expr.Items(place(context), list(context.expressions()));
        }
        Expr first = expression(context.first);
        return context.last == null ? first : new Expr.Range(place(context), first, expression(context.last));
    }

    List<Expr> list(SaddleParser.@Nullable ExpressionsContext context) {
        if (context == null) {
            return List.of();
        }
        List<Expr> items = new ArrayList<>(context.items.size());
        for (SaddleParser.ExpressionContext item : context.items) {
            items.add(expression(item));
        }
        return items;
    }

    private Expr condition(SaddleParser.ConditionContext context) {
        List<Expr> alternatives = new ArrayList<>();
        for (SaddleParser.ConjunctionContext conjunction : context.operands) {
            List<Expr> parts = new ArrayList<>();
            for (SaddleParser.ComparisonContext part : conjunction.operands) {
                parts.add(comparison(part));
            }
            alternatives.add(parts.size() == 1 ? parts.get(0) : new Expr.Logic(place(conjunction), true, parts));
        }
        return alternatives.size() == 1 ? alternatives.get(0) : new Expr.Logic(place(context), false, alternatives);
    }

    Expr comparison(SaddleParser.ComparisonContext context) {
        Expr first = expression(context.operands.get(0));
        List<Expr.Link> links = new ArrayList<>();
        for (int k = 0; k < context.operators.size(); k++) {
            links.add(link(context.operators.get(k), expression(context.operands.get(k + 1))));
        }
        return links.isEmpty() ? first : new Expr.Comparison(place(context), first, links);
    }

    Expr expression(SaddleParser.ExpressionContext context) {
        Expr first = term(context.operands.get(0));
        List<Expr.Link> links = new ArrayList<>();
        for (int k = 0; k < context.operators.size(); k++) {
            links.add(link(context.operators.get(k), term(context.operands.get(k + 1))));
        }
        return links.isEmpty() ? first : new Expr.Arithmetic(place(context), first, links);
    }

    private Expr term(SaddleParser.TermContext context) {
        Expr first = factor(context.operands.get(0));
        List<Expr.Link> links = new ArrayList<>();
        for (int k = 0; k < context.operators.size(); k++) {
            links.add(link(context.operators.get(k), factor(context.operands.get(k + 1))));
        }
        return links.isEmpty() ? first : new Expr.Arithmetic(place(context), first, links);
    }

    private Expr factor(SaddleParser.FactorContext context) {
        Place place = place(context);
        return switch (context.getStart().getType()) {
            case SaddleLexer.PLUS -> factor(context.factor());
            case SaddleLexer.MINUS -> new Expr.Negation(place, factor(context.factor()));
            case SaddleLexer.SUM -> {
                Indexing indexing = enter(context.indexing(), place);
                Expr term = term(context.term());
                leave(indexing.firstSlot());
                yield new Expr.Sum(place, indexing, term);
            }
            case SaddleLexer.IF ->
                new Expr.Choice(
                        place,
                        condition(context.condition()),
                        expression(context.yes),
                        context.no == null ? new Expr.Literal(place, 0) : expression(context.no));
            default -> {
                Expr base = primary(context.primary(), place);
                yield context.POWER() == null
                        ? base
                        : new Expr.Arithmetic(
                                place, base, List.of(link(context.POWER().getSymbol(), factor(context.factor()))));
            }
        };
    }

    private Expr primary(SaddleParser.PrimaryContext context, Place place) {
        String text = context.getStart().getText();
        return switch (context.getStart().getType()) {
            case SaddleLexer.NUMBER -> number(text, place);
            case SaddleLexer.STRING -> new Expr.Quoted(place, Words.printable(text.substring(1, text.length() - 1)));
            case SaddleLexer.OPEN -> condition(context.condition());
            case SaddleLexer.OPEN_LIST -> new Expr.Items(place, list(context.expressions()));
            default ->
                context.arguments != null
                        ? new Expr.Call(place, text, list(context.arguments))
                        : reference(text, context.subscripts, place);
        };
    }

    private static Expr number(String text, Place place) {
        double value = Decimals.parse(text);
        if (Double.isInfinite(value)) {
            throw place.error("The number " + Words.quote(text) + " is too large. The largest is about 1.8e308.");
        }
        return new Expr.Literal(place, value);
    }

    private Expr reference(String name, SaddleParser.@Nullable ExpressionsContext subscripts, Place place) {
        int slot = dummies.lastIndexOf(name);
        if (slot >= 0) {
            if (subscripts != null) {
                throw place.error(name + " is an index here, so it takes no subscript. Rename the index.");
            }
            usedSlots.set(slot);
            return new Expr.Dummy(place, name, slot);
        }
        if (declared.contains(name)) {
            return new Expr.Reference(place, name, list(subscripts));
        }
        if (name.equals("Infinity") && subscripts == null) {
            return new Expr.Literal(place, Double.POSITIVE_INFINITY);
        }
        throw place.error(name + " is not declared." + remedy(name));
    }

    private String remedy(String name) {
        if (name.length() <= 2) {
            // Any two short names are near each other, so only the letter case makes a fair guess.
            for (String known : declared) {
                if (known.equalsIgnoreCase(name)) {
                    return " Did you mean " + known + "?";
                }
            }
            return " Declare it before this use. If it is an index, mind that sum covers only one product:"
                    + " write sum{...} (a + b).";
        }
        List<String> known = new ArrayList<>(declared);
        known.addAll(dummies);
        known.add("Infinity");
        String suggestion = Spelling.suggest(name, known);
        return suggestion.isEmpty() ? " Declare it before this use, or quote it if it is a set's member." : suggestion;
    }

    private Expr.Link link(Token token, Expr operand) {
        Expr.Operator operator = switch (token.getType()) {
            case SaddleLexer.PLUS -> Expr.Operator.PLUS;
            case SaddleLexer.MINUS -> Expr.Operator.MINUS;
            case SaddleLexer.TIMES -> Expr.Operator.TIMES;
            case SaddleLexer.OVER -> Expr.Operator.OVER;
            case SaddleLexer.POWER -> Expr.Operator.POWER;
            case SaddleLexer.LESS -> Expr.Operator.LESS;
            case SaddleLexer.AT_MOST -> Expr.Operator.AT_MOST;
            case SaddleLexer.EQUAL -> Expr.Operator.EQUAL;
            case SaddleLexer.UNEQUAL -> Expr.Operator.UNEQUAL;
            case SaddleLexer.AT_LEAST -> Expr.Operator.AT_LEAST;
            case SaddleLexer.GREATER -> Expr.Operator.GREATER;
            default -> throw new IllegalStateException(token + " is not an operator");
        };
        return new Expr.Link(Parsing.place(source, token), operator, operand);
    }

    private Place place(ParserRuleContext context) {
        return Parsing.place(source, context.getStart());
    }
}
