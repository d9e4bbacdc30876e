package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Spanning;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Rewrites {@code prob(condition) >= level}. Each scenario gets a binary that may be 1 only where the condition holds,
 * and the mean of those must reach the level. A comparison {@code e <= 0} becomes {@code e <= M (1 - binary)}, where M
 * is the most that e can be within its variables' bounds, in that scenario.
 */
final class ChanceConstraints {
    private static final String NAME = "prob";

    private static final String FORM =
            "A chance constraint has the form prob(condition) >= 0.9. To keep an event rare, state its opposite.";

    private final StageBuilder first;
    private final StageBuilder second;
    private final Symbols symbols;
    private final Evaluator evaluator;
    private final Algebra algebra;

    /** One comparison, or a choice between conditions. */
    private sealed interface Demand {}

    private record AtMostZero(Polynomial body, Place place) implements Demand {}

    private record OneOf(List<List<Demand>> options, Place place) implements Demand {}

    ChanceConstraints(StageBuilder first, StageBuilder second, Symbols symbols, Evaluator evaluator, Algebra algebra) {
        this.first = first;
        this.second = second;
        this.symbols = symbols;
        this.evaluator = evaluator;
        this.algebra = algebra;
    }

    static boolean isOne(Expr.Comparison body) {
        return isProb(body.first()) || body.links().stream().anyMatch(link -> isProb(link.operand()));
    }

    /** Adds the constraint's binaries and rows to stage 2, and gives what is left to ask of the scenarios together. */
    Spanning rewrite(String name, Expr.Comparison body, Place place) {
        Expr.Link link = body.links().get(0);
        boolean onLeft = isProb(body.first());
        Expr.Call call = (Expr.Call)
                (onLeft
                        ? body.first()
                        : isProb(link.operand())
                                ? link.operand()
                                : body.links().get(1).operand());
        if (body.links().size() > 1
                || link.operator() != (onLeft ? Expr.Operator.AT_LEAST : Expr.Operator.AT_MOST)
                || call.arguments().size() != 1) {
            throw call.place().error(FORM);
        }
        Expr side = onLeft ? link.operand() : body.first();
        double level = evaluator.constant(side, "A probability");
        if (!(level >= 0 && level <= 1)) {
            throw side.place()
                    .error("A probability lies between 0 and 1, and this one is " + Words.number(level) + ".");
        }
        List<Demand> demands = new ArrayList<>();
        collect(call.arguments().get(0), demands);
        Player player = playerOf(demands).orElse(second.mover().or(first::mover).orElse(Player.MIN));
        int binary = indicator(name, player, demands, place);
        return new Spanning(
                name,
                player,
                List.of(new Spanning.Term(1, 0, symbols.variable(binary).column(), false)),
                level,
                Double.POSITIVE_INFINITY);
    }

    private static boolean isProb(Expr expr) {
        return expr instanceof Expr.Call call && call.function().equals(NAME);
    }

    private void collect(Expr condition, List<Demand> demands) {
        if (condition instanceof Expr.Comparison comparison) {
            Expr left = comparison.first();
            for (Expr.Link link : comparison.links()) {
                compare(left, link, demands);
                left = link.operand();
            }
            return;
        }
        List<List<Demand>> options = new ArrayList<>();
        boolean all;
        if (condition instanceof Expr.Logic logic) {
            all = logic.all();
            logic.operands().forEach(operand -> options.add(demandsOf(operand)));
        } else if (condition instanceof Expr.Iterated each
                && (each.fold() == Expr.Fold.FORALL || each.fold() == Expr.Fold.EXISTS)) {
            all = each.fold() == Expr.Fold.FORALL;
            evaluator.indices().forEach(each.indexing(), () -> options.add(demandsOf(each.term())));
        } else {
            throw condition
                    .place()
                    .error("prob takes comparisons with <=, >= or =, joined by and, or, forall or exists.");
        }
        if (all) {
            options.forEach(demands::addAll);
        } else {
            demands.add(new OneOf(options, condition.place()));
        }
    }

    private List<Demand> demandsOf(Expr condition) {
        List<Demand> demands = new ArrayList<>();
        collect(condition, demands);
        return demands;
    }

    private void compare(Expr left, Expr.Link link, List<Demand> demands) {
        Expr.Operator relation = link.operator();
        if (relation != Expr.Operator.AT_MOST
                && relation != Expr.Operator.AT_LEAST
                && relation != Expr.Operator.EQUAL) {
            throw link.place().error("A comparison in prob takes <=, >= or =; it cannot be strict or use !=.");
        }
        Polynomial excess = polynomial(left)
                .add(polynomial(link.operand()).scale(Formula.of(-1)))
                .collect();
        if (!excess.isAffine()) {
            throw link.place().error("A comparison in prob must be linear. Write max(a, b) <= c as a <= c and b <= c.");
        }
        if (relation != Expr.Operator.AT_LEAST) {
            demands.add(new AtMostZero(excess.copy(), link.place()));
        }
        if (relation != Expr.Operator.AT_MOST) {
            demands.add(new AtMostZero(excess.scale(Formula.of(-1)), link.place()));
        }
    }

    /** Gives the number of a new binary that can be 1 only where all the demands are met. */
    private int indicator(String name, Player player, List<Demand> demands, Place place) {
        int binary = second.addVariable(
                Variable.helper(name, player).within(Formula.ZERO, Formula.ONE).asInteger(), place);
        for (Demand demand : demands) {
            Polynomial row = Polynomial.variable(binary);
            if (demand instanceof AtMostZero comparison) {
                row.add(new Polynomial(Formula.of(-1)))
                        .scale(bigM(name, comparison))
                        .add(comparison.body());
            } else if (demand instanceof OneOf choice) {
                choice.options()
                        .forEach(option -> row.add(Polynomial.variable(indicator(name, player, option, choice.place()))
                                .scale(Formula.of(-1))));
            }
            second.addHelperRow(name, Row.Role.HELPER, row, place);
        }
        return binary;
    }

    private Formula bigM(String name, AtMostZero comparison) {
        Formula most = comparison.body().constant();
        for (Polynomial.Term term : comparison.body().terms()) {
            Symbols.Slot slot = symbols.variable(term.right());
            Variable variable = (slot.stage() == 1 ? first : second).variable(slot.column());
            for (boolean upper : new boolean[] {false, true}) {
                Formula part = Formula.apply(upper ? Op.MAX : Op.MIN, term.coefficient(), Formula.ZERO);
                Formula bound = upper ? variable.upper() : variable.lower();
                if (!part.is(0) && bound.isInfinite()) {
                    throw comparison
                            .place()
                            .error("The chance constraint " + name + " needs " + (upper ? "an upper" : "a lower")
                                    + " bound on " + variable.name()
                                    + ", to know by how much this comparison can fail. Declare one with "
                                    + (upper ? "<=" : ">=") + ", as tight as is safe.");
                }
                most = part.is(0) ? most : most.plus(part.times(bound));
            }
        }
        return Formula.apply(Op.MAX, most, Formula.ZERO);
    }

    private Optional<Player> playerOf(List<Demand> demands) {
        return demands.stream()
                .flatMap(demand -> demand instanceof AtMostZero comparison
                        ? comparison.body().terms().stream()
                                .map(term -> symbols.variable(term.right()).player())
                        : ((OneOf) demand).options().stream().flatMap(option -> playerOf(option).stream()))
                .findFirst();
    }

    private Polynomial polynomial(Expr expr) {
        return algebra.polynomial(evaluator.value(expr), expr.place());
    }
}
