package dev.saddleback.formats.internal.syntax;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Reads what stands in braces: the members of a set, or the axes of an indexing. */
final class BracesReader {
    private final Scope scope;
    private final ExpressionReader expressions;

    BracesReader(Scope scope, ExpressionReader expressions) {
        this.scope = scope;
        this.expressions = expressions;
    }

    /** Reads an indexing, whose indices stay in scope until {@link Scope#leave}. */
    Indexing enter(SaddleParser.@Nullable BracesContext context, Place owner) {
        int first = scope.depth();
        if (context == null) {
            return new Indexing(owner, first, List.of(), List.of(), true, null);
        }
        Expr read = read(context);
        if (read instanceof Expr.SetOf set) {
            return set.indexing();
        }
        List<Expr> items = ((Expr.Items) read).items();
        if (items.size() == 1
                && !(items.get(0) instanceof Expr.Quoted
                        || items.get(0) instanceof Expr.Tuple
                        || items.get(0) instanceof Expr.Dummy)) {
            throw notASet(items.get(0));
        }
        Indexing.Axis axis = anonymous(read, first);
        return new Indexing(read.place(), first, scope.indicesFrom(first), List.of(axis), true, null);
    }

    /** Reads braces that stand for a set. */
    Expr set(SaddleParser.BracesContext context) {
        int first = scope.depth();
        long mark = scope.mark();
        Expr set = read(context);
        scope.leave(first);
        return set instanceof Expr.SetOf ? expressions.invariant(set, mark) : set;
    }

    private Expr read(SaddleParser.BracesContext context) {
        int first = scope.depth();
        long mark = scope.mark();
        Place place = expressions.place(context);
        List<Indexing.Axis> axes = new ArrayList<>();
        List<Expr> members = new ArrayList<>();
        for (SaddleParser.ConditionContext item :
                context.arguments() == null ? List.<SaddleParser.ConditionContext>of() : context.arguments().items) {
            if (core(item) instanceof SaddleParser.ComparisonContext test
                    && test.test != null
                    && test.test.getType() == SaddleLexer.IN
                    && test.negated == null) {
                axes.add(named(test, first));
            } else {
                Expr expr = expressions.condition(item);
                if (scope.dimension(expr) > 0) {
                    axes.add(anonymous(expr, first));
                } else {
                    members.add(expr);
                }
            }
        }
        if (!members.isEmpty() && (!axes.isEmpty() || context.condition() != null)) {
            throw notASet(members.get(0));
        }
        if (axes.isEmpty()) {
            if (context.condition() != null) {
                throw place.error("A condition needs a set before it, as in {i in S: i > 1}.");
            }
            return new Expr.Items(place, members);
        }
        boolean rectangular = !scope.usedIndexSince(mark, first);
        Expr condition = context.condition() == null ? null : expressions.condition(context.condition());
        int slot = first;
        for (int k = 0; condition != null && k < axes.size(); k++) {
            axes.set(k, pinned(axes.get(k), slot, condition));
            rectangular &= axes.get(k).pinned().isEmpty();
            slot += axes.get(k).width();
        }
        return new Expr.SetOf(
                place, new Indexing(place, first, scope.indicesFrom(first), axes, rectangular, condition), null);
    }

    /** Lets {@code {(i, j) in A: i = k}} walk a slice. The condition is still tested. */
    private static Indexing.Axis pinned(Indexing.Axis axis, int slot, Expr condition) {
        List<Integer> open = IntStream.range(0, axis.dimension())
                .filter(k -> !axis.known().containsKey(k))
                .boxed()
                .toList();
        Map<Integer, Expr> pinned = new TreeMap<>();
        for (Expr part : condition instanceof Expr.Logic logic && logic.all() ? logic.operands() : List.of(condition)) {
            if (part instanceof Expr.Comparison test
                    && test.links().get(0).operator() == Expr.Operator.EQUAL
                    && test.first() instanceof Expr.Dummy a
                    && test.links().get(0).operand() instanceof Expr.Dummy b) {
                Expr.Dummy earlier = a.slot() < b.slot() ? a : b;
                int own = Math.max(a.slot(), b.slot()) - slot;
                if (earlier.slot() < slot && own >= 0 && own < open.size()) {
                    pinned.put(open.get(own), earlier);
                }
            }
        }
        return new Indexing.Axis(axis.set(), axis.dimension(), axis.known(), pinned);
    }

    private Indexing.Axis anonymous(Expr set, int first) {
        int dimension = scope.dimension(set);
        for (int k = 0; k < dimension; k++) {
            scope.push("", set, first, set.place());
        }
        return new Indexing.Axis(set, dimension, Map.of());
    }

    /** In a tuple, a name that is already known fixes its position, and any other is a new index. */
    private Indexing.Axis named(SaddleParser.ComparisonContext test, int first) {
        Place place = expressions.place(test);
        ParseTree left = core(test.operands.get(0));
        List<SaddleParser.ConditionContext> parts =
                left instanceof SaddleParser.PrimaryContext tuple && tuple.name() == null && tuple.arguments() != null
                        ? tuple.arguments().items
                        : List.of();
        List<String> names = new ArrayList<>();
        Map<Integer, Expr> known = new TreeMap<>();
        if (left instanceof SaddleParser.NameContext name) {
            names.add(name.getText());
        }
        for (int k = 0; k < parts.size(); k++) {
            if (core(parts.get(k)) instanceof SaddleParser.NameContext name
                    && (parts.size() == 1 || !scope.knows(name.getText()))) {
                names.add(name.getText());
            } else {
                known.put(k, expressions.condition(parts.get(k)));
            }
        }
        if (names.isEmpty()) {
            throw place.error(
                    "This names no new index. Write {i in S} or {(i, j) in S} with a name that is not in use, or put the test after a colon.");
        }
        Expr set = expressions.sets(test.operands.get(1));
        int dimension = scope.dimension(set);
        if (dimension == 0) {
            throw notASet(set);
        }
        int given = names.size() + known.size();
        if (given != dimension) {
            throw place.error("The members of this set have " + Words.count(dimension, "part") + ", but " + given
                    + (given == 1 ? " is" : " are")
                    + " named here. Name each, as in (i, j) in S, or declare the set with dimen " + given + ".");
        }
        for (String name : names) {
            scope.push(name, set, first, place);
        }
        return new Indexing.Axis(set, dimension, known);
    }

    /** The tree below all the rules that only pass it on. */
    private static ParseTree core(ParseTree tree) {
        ParseTree node = tree;
        while (node.getChildCount() == 1 && node.getChild(0) instanceof ParserRuleContext) {
            node = node.getChild(0);
        }
        return node;
    }

    private static InvalidInputException notASet(Expr expr) {
        return expr.place()
                .error(
                        expr instanceof Expr.Reference reference
                                ? reference.name() + " is not a set. For a range, write 1.." + reference.name() + "."
                                : "A set is needed here: its name, a range such as 1..4, or a list such as {2, 5}.");
    }
}
