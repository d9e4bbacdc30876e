package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Indexing;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Gives expressions their values, for the current value of each index. */
final class Evaluator {

    private final Symbols symbols;
    private final SizeBudget budget;
    private final Algebra algebra;
    private final Functions functions;
    private final Indices indices;
    private final Sets sets;
    private final DataChecks checks;
    private final Entries entries;
    private final MeasureCalls measures;

    Evaluator(Symbols symbols, SizeBudget budget, Algebra algebra) {
        this.symbols = symbols;
        this.budget = budget;
        this.algebra = algebra;
        functions = new Functions(symbols, algebra);
        indices = new Indices(this, symbols.members(), budget);
        sets = new Sets(this, symbols, budget);
        checks = new DataChecks(this, symbols);
        entries = new Entries(this, symbols.members(), budget, checks);
        measures = new MeasureCalls(this, symbols);
    }

    MeasureCalls measures() {
        return measures;
    }

    Algebra algebra() {
        return algebra;
    }

    Indices indices() {
        return indices;
    }

    Sets sets() {
        return sets;
    }

    DataChecks checks() {
        return checks;
    }

    Entries entries() {
        return entries;
    }

    Value value(Expr expr) {
        budget.spend(SizeBudget.OPERATION, expr.place());
        if (expr instanceof Expr.Literal literal) {
            return Value.Data.of(literal.value());
        } else if (expr instanceof Expr.Dummy dummy) {
            return indices.get(dummy.slot());
        } else if (expr instanceof Expr.Reference reference) {
            if (symbols.family(reference).isSet()) {
                throw reference
                        .place()
                        .error(reference.name() + " is a set, so it has no value. Use it in braces, as in sum{i in "
                                + reference.name() + "}.");
            }
            return entry(reference);
        } else if (expr instanceof Expr.Arithmetic chain) {
            Value result = value(chain.first());
            for (Expr.Link link : chain.links()) {
                result = algebra.apply(link.operator(), result, value(link.operand()), link.place());
            }
            return result;
        } else if (expr instanceof Expr.Negation negation) {
            return algebra.negate(value(negation.operand()), negation.place());
        } else if (expr instanceof Expr.Iterated iterated) {
            return switch (iterated.fold()) {
                case SUM -> sum(iterated);
                case FORALL, EXISTS -> new Value.Data(quantify(iterated));
                case PROD, MIN, MAX -> fold(iterated);
            };
        } else if (expr instanceof Expr.Call call) {
            return call(call);
        } else if (expr instanceof Expr.Choice choice) {
            return choose(choice);
        } else if (expr instanceof Expr.Comparison comparison) {
            return new Value.Data(compare(comparison));
        } else if (expr instanceof Expr.Logic logic) {
            return new Value.Data(join(logic));
        } else if (expr instanceof Expr.Quoted quoted) {
            return symbols.members().text(quoted.text());
        } else if (expr instanceof Expr.Not not) {
            return new Value.Data(fails(not.condition()));
        } else if (expr instanceof Expr.In test) {
            return truth(sets.contains(test.set(), codes(Expr.parts(test.member()), "A set's member")));
        } else if (expr instanceof Expr.Within test) {
            return truth(sets.outside(sets.of(test.subset()), test.superset()).isEmpty());
        } else if (!(expr instanceof Expr.Items)) {
            throw expr.place()
                    .error(
                            "A single value is needed here, not a set or a tuple. Walk a set in braces, as in sum{i in S}, or test it with in.");
        }
        throw expr.place()
                .error("A single value is needed here. A list can only be the whole value of an indexed param, as in"
                        + " param d{1..2} = [3, 4], or an argument of discrete.");
    }

    /**
     * A number that may be random.
     *
     * @param role the subject of a message, such as {@code "A bound"}
     */
    Formula data(Expr expr, String role) {
        return algebra.data(value(expr), role, expr.place());
    }

    double constant(Expr expr, String role) {
        return algebra.constant(value(expr), role, expr.place());
    }

    /** A name, or a constant with a formula of its own. */
    Value member(Expr expr, String role) {
        Value value = value(expr);
        return value instanceof Value.Text ? value : Value.Data.of(algebra.constant(value, role, expr.place()));
    }

    /** The code of a {@link #member}. */
    long code(Expr expr, String role) {
        Value value = value(expr);
        return value instanceof Value.Text text
                ? text.code()
                : MemberCodes.code(algebra.constant(value, role, expr.place()));
    }

    private long[] codes(List<Expr> parts, String role) {
        long[] key = new long[parts.size()];
        for (int k = 0; k < key.length; k++) {
            key[k] = code(parts.get(k), role);
        }
        return key;
    }

    /** The value or set that a name with its subscripts stands for. */
    Value entry(Expr.Reference reference) {
        Family family = symbols.family(reference);
        long[] key = codes(reference.subscripts(), "A subscript");
        if (key.length != family.arity()) {
            throw reference
                    .place()
                    .error(reference.name() + " is declared with " + Words.count(family.arity(), "subscript")
                            + ", but has " + key.length + " here.");
        }
        return entries.get(family, key, reference.place());
    }

    /** Adds a family that is about to be filled. Over one named set, it shares that set's table of tuples. */
    Family fill(Family family) {
        List<Indexing.Axis> axes = family.indexing().axes();
        if (axes.size() == 1 && axes.get(0).known().isEmpty() && axes.get(0).set() instanceof Expr.Reference) {
            family.follow(sets.of(axes.get(0).set(), family.arity()));
        }
        return symbols.add(family);
    }

    /** Runs the action with the subscripts of each entry of a declaration. */
    void forEachEntry(String name, Indexing indexing, Consumer<long[]> action) {
        if (indexing.condition() == null) {
            budget.expectEntries(indices.combinations(indexing), name, indexing.place());
        }
        indices.forEach(indexing, () -> {
            budget.addEntry(name, indexing.place());
            action.accept(indices.key(indexing));
        });
    }

    private Value call(Expr.Call call) {
        if (Sets.FUNCTIONS.contains(call.function())) {
            return sets.call(call);
        }
        Optional<Value> measured = measures.call(call);
        if (measured.isPresent()) {
            return measured.get();
        }
        Functions.requireKnown(call);
        List<Value> arguments = new ArrayList<>();
        for (Expr argument : call.arguments()) {
            arguments.add(value(argument));
        }
        return functions.call(call, arguments);
    }

    private Value sum(Expr.Iterated sum) {
        Polynomial total = new Polynomial(Formula.ZERO);
        indices.forEach(
                sum.indexing(),
                () -> total.add(algebra.polynomial(value(sum.term()), sum.term().place())));
        Algebra.requireNumber(total.constant(), sum.place());
        return total.size() == 0 ? new Value.Data(total.constant()) : total;
    }

    private Value fold(Expr.Iterated iterated) {
        List<Value> terms = new ArrayList<>();
        indices.forEach(iterated.indexing(), () -> terms.add(value(iterated.term())));
        if (iterated.fold() == Expr.Fold.PROD) {
            Value product = Value.Data.of(1);
            for (Value term : terms) {
                product = algebra.apply(Expr.Operator.TIMES, product, term, iterated.place());
            }
            return product;
        }
        boolean least = iterated.fold() == Expr.Fold.MIN;
        return terms.isEmpty()
                ? new Value.Data(least ? Formula.INFINITY : Formula.MINUS_INFINITY)
                : algebra.extreme(least ? "min" : "max", terms, iterated.place());
    }

    /** Stops once the answer is known. */
    private Formula quantify(Expr.Iterated iterated) {
        boolean all = iterated.fold() == Expr.Fold.FORALL;
        Formula[] undecided = {Formula.ONE};
        indices.forAll(iterated.indexing(), () -> {
            Formula fails = fails(iterated.term());
            undecided[0] = undecided[0].times(all ? Formula.ONE.minus(fails) : fails);
            return !undecided[0].is(0);
        });
        return all ? undecided[0] : Formula.ONE.minus(undecided[0]);
    }

    private Formula fails(Expr condition) {
        return Formula.apply(Op.EQUAL, data(condition, "A condition"), Formula.ZERO);
    }

    private static Value truth(boolean holds) {
        return Value.Data.of(holds ? 1 : 0);
    }

    private Value choose(Expr.Choice choice) {
        Formula test = data(choice.condition(), "A condition");
        if (test.isConstant()) {
            return value(test.is(0) ? choice.no() : choice.yes());
        }
        return algebra.select(test, value(choice.yes()), value(choice.no()), choice.place());
    }

    private Formula compare(Expr.Comparison comparison) {
        Formula all = Formula.ONE;
        Value left = value(comparison.first());
        for (Expr.Link link : comparison.links()) {
            Value right = value(link.operand());
            all = all.times(algebra.compare(link.operator(), left, right, link.place()));
            left = right;
        }
        return all;
    }

    /** Stops once the answer is known, so that {@code t > 1 and d[t - 1] > 0} is safe. */
    private Formula join(Expr.Logic logic) {
        Formula undecided = Formula.ONE;
        for (Expr operand : logic.operands()) {
            Formula fails = fails(operand);
            undecided = undecided.times(logic.all() ? Formula.ONE.minus(fails) : fails);
            if (undecided.is(0)) {
                break;
            }
        }
        return logic.all() ? undecided : Formula.ONE.minus(undecided);
    }
}
