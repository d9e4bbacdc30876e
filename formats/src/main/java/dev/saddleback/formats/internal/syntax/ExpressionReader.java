package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Decimals;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads expressions off the parse tree. */
final class ExpressionReader {
    /** The functions whose set may be left out where their argument is an index. */
    private static final Set<String> POSITIONAL = Set.of("ord", "next", "prev", "nextw", "prevw");

    /** The operators that share a rule of the grammar with tighter ones, from the loosest. */
    private static final List<Set<Expr.Operator>> SET_LEVELS = List.of(
            Set.of(Expr.Operator.UNION, Expr.Operator.DIFF, Expr.Operator.SYMDIFF), Set.of(Expr.Operator.INTER));

    private static final List<Set<Expr.Operator>> SUM_LEVELS = List.of(Set.of(Expr.Operator.JOIN));

    private final Source source;
    private final Scope scope;
    private boolean inMeasure;

    ExpressionReader(Source source, Scope scope) {
        this.source = source;
        this.scope = scope;
    }

    /** Reads an indexing, whose indices stay in scope until {@link Scope#leave}. */
    Indexing enter(SaddleParser.@Nullable BracesContext context, Place owner) {
        return new BracesReader(scope, this).enter(context, owner);
    }

    List<Expr> list(SaddleParser.@Nullable ArgumentsContext context) {
        List<Expr> items = new ArrayList<>();
        for (int k = 0; context != null && k < context.items.size(); k++) {
            items.add(condition(context.items.get(k)));
        }
        return items;
    }

    private List<Expr> list(SaddleParser.@Nullable ExpressionsContext context) {
        List<Expr> items = new ArrayList<>();
        for (int k = 0; context != null && k < context.items.size(); k++) {
            items.add(expression(context.items.get(k)));
        }
        return items;
    }

    Expr condition(SaddleParser.ConditionContext context) {
        List<Expr> alternatives = new ArrayList<>();
        for (SaddleParser.ConjunctionContext conjunction : context.operands) {
            alternatives.add(conjunction(conjunction));
        }
        return alternatives.size() == 1 ? alternatives.get(0) : new Expr.Logic(place(context), false, alternatives);
    }

    private Expr conjunction(SaddleParser.ConjunctionContext context) {
        List<Expr> parts = new ArrayList<>();
        for (SaddleParser.NegationContext part : context.operands) {
            parts.add(negation(part));
        }
        return parts.size() == 1 ? parts.get(0) : new Expr.Logic(place(context), true, parts);
    }

    private Expr negation(SaddleParser.NegationContext context) {
        if (context.comparison() != null) {
            return comparison(context.comparison());
        }
        if (context.negation() != null) {
            return new Expr.Not(place(context), negation(context.negation()));
        }
        Indexing indexing = enter(context.braces(), place(context));
        return iterated(context, indexing, conjunction(context.conjunction()));
    }

    private Expr iterated(ParserRuleContext context, Indexing indexing, Expr term) {
        scope.leave(indexing.firstSlot());
        Expr.Fold fold = Expr.Fold.valueOf(context.getStart().getText().toUpperCase(Locale.ROOT));
        return new Expr.Iterated(place(context), fold, indexing, term);
    }

    private Expr comparison(SaddleParser.ComparisonContext context) {
        Expr first = sets(context.operands.get(0));
        if (context.test != null) {
            Expr set = sets(context.operands.get(1));
            Expr test = context.test.getType() == SaddleLexer.IN
                    ? new Expr.In(place(context), first, set)
                    : new Expr.Within(place(context), first, set);
            return context.negated == null ? test : new Expr.Not(place(context), test);
        }
        return context.operands.size() == 1
                ? first
                : chain(place(context), first, context.relation(), k -> sets(context.operands.get(k)));
    }

    /** The operands are numbered from 0, which is the first. */
    Expr.Comparison chain(
            Place place, Expr first, List<SaddleParser.RelationContext> relations, IntFunction<Expr> operand) {
        List<Expr.Link> links = new ArrayList<>();
        for (int k = 0; k < relations.size(); k++) {
            links.add(link(relations.get(k).getStart(), operand.apply(k + 1)));
        }
        return new Expr.Comparison(place, first, links);
    }

    Expr sets(SaddleParser.SetsContext context) {
        long mark = scope.mark();
        Expr first = range(context.operands.get(0));
        List<Expr.Link> links = new ArrayList<>();
        for (int k = 0; k < context.operators.size(); k++) {
            links.add(link(context.operators.get(k), range(context.operands.get(k + 1))));
        }
        return links.isEmpty() ? first : invariant(grouped(first, links, SET_LEVELS, true), mark);
    }

    /** Marks a set that has used no index since the mark, so that it is built once. */
    Expr invariant(Expr set, long mark) {
        return scope.usedIndexSince(mark, 0) ? set : new Expr.Invariant(set.place(), set);
    }

    /** Cuts a chain at its loosest operators, and each piece at the next. */
    private static Expr grouped(Expr first, List<Expr.Link> links, List<Set<Expr.Operator>> levels, boolean ofSets) {
        Expr head = first;
        List<Expr.Link> outer = links;
        if (!levels.isEmpty()) {
            outer = new ArrayList<>();
            int from = 0;
            for (int k = 0; k <= links.size(); k++) {
                if (k == links.size() || levels.get(0).contains(links.get(k).operator())) {
                    Expr start = from == 0 ? first : links.get(from - 1).operand();
                    Expr piece = grouped(start, links.subList(from, k), levels.subList(1, levels.size()), ofSets);
                    if (from == 0) {
                        head = piece;
                    } else {
                        outer.add(new Expr.Link(
                                links.get(from - 1).place(), links.get(from - 1).operator(), piece));
                    }
                    from = k + 1;
                }
            }
        }
        if (outer.isEmpty()) {
            return head;
        }
        return ofSets
                ? new Expr.SetOperation(first.place(), head, List.copyOf(outer))
                : new Expr.Arithmetic(first.place(), head, List.copyOf(outer));
    }

    private Expr range(SaddleParser.RangeContext context) {
        Expr first = expression(context.first);
        return context.last == null
                ? first
                : new Expr.Range(
                        place(context),
                        first,
                        expression(context.last),
                        context.step == null ? null : expression(context.step));
    }

    Expr expression(SaddleParser.ExpressionContext context) {
        Expr first = term(context.operands.get(0));
        List<Expr.Link> links = new ArrayList<>();
        for (int k = 0; k < context.operators.size(); k++) {
            links.add(link(context.operators.get(k), term(context.operands.get(k + 1))));
        }
        return links.isEmpty() ? first : grouped(first, links, SUM_LEVELS, false);
    }

    /** Reads what follows {@code risk:}. */
    Expr measure(SaddleParser.ExpressionContext context) {
        inMeasure = true;
        Expr measure = expression(context);
        inMeasure = false;
        return measure;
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
            case SaddleLexer.SUM, SaddleParser.ITERATED -> {
                Indexing indexing = enter(context.braces(), place);
                yield iterated(context, indexing, term(context.term()));
            }
            case SaddleParser.SETOF -> {
                long mark = scope.mark();
                Indexing indexing = enter(context.braces(), place);
                Expr member = expression(context.expression());
                scope.leave(indexing.firstSlot());
                yield invariant(new Expr.SetOf(place, indexing, member), mark);
            }
            case SaddleLexer.IF -> choice(context, place);
            default -> {
                Expr base = primary(context.primary(), place);
                yield context.POWER() == null
                        ? base
                        : new Expr.Arithmetic(
                                place, base, List.of(link(context.POWER().getSymbol(), factor(context.factor()))));
            }
        };
    }

    private Expr choice(SaddleParser.FactorContext context, Place place) {
        Expr condition = condition(context.condition());
        Expr yes = sets(context.yes);
        boolean ofSets = scope.dimension(yes) > 0;
        Expr no = context.no != null
                ? sets(context.no)
                : ofSets ? new Expr.Items(place, List.of()) : new Expr.Literal(place, 0);
        // In "if c then 1 else 2..5" the choice is the range's start.
        return !ofSets && no instanceof Expr.Range range
                ? new Expr.Range(
                        place, new Expr.Choice(place, condition, yes, range.first()), range.last(), range.step())
                : new Expr.Choice(place, condition, yes, no);
    }

    private Expr primary(SaddleParser.PrimaryContext context, Place place) {
        String text = context.getStart().getText();
        return switch (context.getStart().getType()) {
            case SaddleLexer.NUMBER -> number(text, place);
            case SaddleLexer.STRING -> new Expr.Quoted(place, unquoted(text));
            case SaddleLexer.OPEN -> {
                List<Expr> parts = list(context.arguments());
                yield parts.size() == 1 ? parts.get(0) : new Expr.Tuple(place, parts);
            }
            case SaddleLexer.OPEN_LIST -> new Expr.Items(place, list(context.expressions()));
            case SaddleLexer.OPEN_SET -> new BracesReader(scope, this).set(context.braces());
            default ->
                context.call != null
                                || (inMeasure
                                        && context.expressions() == null
                                        && (text.equals("mean")
                                                || text.equals("worst")
                                                || (!scope.knows(text)
                                                        && text.matches(
                                                                "(?i)cvar|entropic|kl|chi2|total_variation|worst.*|expect.*"))))
                        ? call(text, list(context.arguments()), place)
                        : scope.reference(
                                text, () -> list(context.expressions()), context.expressions() != null, place);
        };
    }

    private Expr call(String function, List<Expr> arguments, Place place) {
        if (POSITIONAL.contains(function)
                && !arguments.isEmpty()
                && arguments.get(0) instanceof Expr.Dummy dummy
                && (arguments.size() == 1 || scope.dimension(arguments.get(1)) == 0)) {
            arguments.add(1, scope.domain(dummy));
        }
        return new Expr.Call(place, function, arguments);
    }

    /** A string without its quotes, in which a doubled quote stands for one. */
    static String unquoted(String text) {
        String quote = text.substring(0, 1);
        return Words.printable(text.substring(1, text.length() - 1).replace(quote + quote, quote));
    }

    private static Expr number(String text, Place place) {
        double value = Decimals.parse(text);
        if (Double.isInfinite(value)) {
            throw place.error("The number " + Words.quote(text) + " is too large. The largest is about 1.8e308.");
        }
        return new Expr.Literal(place, value);
    }

    /** Each operator has the name of its token. */
    Expr.Link link(Token token, Expr operand) {
        Expr.Operator operator = Expr.Operator.valueOf(SaddleLexer.VOCABULARY.getSymbolicName(token.getType()));
        return new Expr.Link(Parsing.place(source, token), operator, operand);
    }

    Place place(ParserRuleContext context) {
        return Parsing.place(source, context.getStart());
    }
}
