package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Indexing;
import dev.saddleback.formats.internal.syntax.Parsing;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Spelling;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gives expressions their values, for the current value of each index. */
final class Evaluator {
    private static final double LARGEST_MEMBER = 1e15;

    private final Symbols symbols;
    private final Budget budget;
    private final Algebra algebra;
    private final Functions functions;
    private final Value[] indices = new Value[Parsing.NESTING_LIMIT];

    Evaluator(Symbols symbols, Budget budget, Algebra algebra) {
        this.symbols = symbols;
        this.budget = budget;
        this.algebra = algebra;
        this.functions = new Functions(symbols, algebra);
    }

    Value value(Expr expr) {
        budget.spend(1, expr.place());
        if (expr instanceof Expr.Literal literal) {
            return Value.Data.of(literal.value());
        } else if (expr instanceof Expr.Dummy dummy) {
            return indices[dummy.slot()];
        } else if (expr instanceof Expr.Reference reference) {
            return lookUp(reference);
        } else if (expr instanceof Expr.Arithmetic chain) {
            Value result = value(chain.first());
            for (Expr.Link link : chain.links()) {
                result = algebra.apply(link.operator(), result, value(link.operand()), link.place());
            }
            return result;
        } else if (expr instanceof Expr.Negation negation) {
            return algebra.negate(value(negation.operand()), negation.place());
        } else if (expr instanceof Expr.Sum sum) {
            return sum(sum);
        } else if (expr instanceof Expr.Call call) {
            List<Value> arguments = new ArrayList<>();
            for (Expr argument : call.arguments()) {
                arguments.add(value(argument));
            }
            return functions.call(call, arguments);
        } else if (expr instanceof Expr.Choice choice) {
            return choose(choice);
        } else if (expr instanceof Expr.Comparison comparison) {
            return new Value.Data(compare(comparison));
        } else if (expr instanceof Expr.Logic logic) {
            return new Value.Data(join(logic));
        } else if (expr instanceof Expr.Quoted quoted) {
            return new Value.Text(quoted.text());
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

    /** The members of a set, which are constants or names. */
    List<Value> members(Expr expr) {
        if (expr instanceof Expr.Range range) {
            return range(range);
        }
        if (expr instanceof Expr.Reference reference) {
            return symbols.set(reference);
        }
        if (!(expr instanceof Expr.Items listed)) {
            throw expr.place().error("A set is needed here: its name, a range such as 1..4, or a list such as {2, 5}.");
        }
        Map<String, Value> members = new LinkedHashMap<>();
        for (Expr item : listed.items()) {
            Value member = member(item, "A set's member");
            if (members.put(Symbols.label(member), member) != null) {
                throw item.place().error(Symbols.label(member) + " is in this set twice. Remove one.");
            }
        }
        return new ArrayList<>(members.values());
    }

    /** How many combinations the axes have before any condition; past the limit on steps, at least how many. */
    double combinations(Indexing indexing) {
        return combinations(indexing, 0);
    }

    /** Never walks the last axis, so it is quick even where the answer is huge. */
    private double combinations(Indexing indexing, int axis) {
        if (axis == indexing.axes().size()) {
            return 1;
        }
        List<Value> members = members(indexing.axes().get(axis));
        if (indexing.rectangular() || axis + 1 == indexing.axes().size()) {
            return members.isEmpty() ? 0 : members.size() * combinations(indexing, axis + 1);
        }
        double count = 0;
        for (int k = 0; k < members.size() && count <= Budget.STEP_LIMIT; k++) {
            budget.spend(1, indexing.place());
            indices[indexing.firstSlot() + axis] = members.get(k);
            count += combinations(indexing, axis + 1);
        }
        return count;
    }

    /** Runs the action for each combination that meets the condition. */
    void forEach(Indexing indexing, Runnable action) {
        if (indexing.axes().size() > 1) {
            budget.expectSteps(combinations(indexing), indexing.place());
        }
        walk(indexing, 0, action);
    }

    /** The current combination. */
    List<Value> current(Indexing indexing) {
        int first = indexing.firstSlot();
        return Arrays.asList(
                Arrays.copyOfRange(indices, first, first + indexing.axes().size()));
    }

    /** Returns to a combination that {@link #current} gave. */
    void restore(Indexing indexing, List<Value> combination) {
        for (int k = 0; k < combination.size(); k++) {
            indices[indexing.firstSlot() + k] = combination.get(k);
        }
    }

    private void walk(Indexing indexing, int axis, Runnable action) {
        if (axis == indexing.axes().size()) {
            Expr condition = indexing.condition();
            if (condition == null || constant(condition, "The condition of an indexing") != 0) {
                action.run();
            }
            return;
        }
        List<Value> members = members(indexing.axes().get(axis));
        budget.expectSteps(members.size(), indexing.place());
        for (Value member : members) {
            budget.spend(1, indexing.place());
            indices[indexing.firstSlot() + axis] = member;
            walk(indexing, axis + 1, action);
        }
    }

    private List<Value> range(Expr.Range range) {
        double first = constant(range.first(), "The start of a range");
        double last = constant(range.last(), "The end of a range");
        if (first != Math.rint(first) || Math.abs(first) > LARGEST_MEMBER) {
            throw range.place()
                    .error("A range starts at a whole number of at most 15 digits, not " + Words.number(first) + ".");
        }
        // 0.3 / 0.1 falls just short of 3, and still means it.
        double size = Math.max(0, Math.floor(last + 1e-9) - first + 1);
        if (size > Budget.STEP_LIMIT) {
            throw range.place()
                    .error("This range has " + Words.count(size) + " members, past the limit of "
                            + Words.count(Budget.STEP_LIMIT) + ". Use a smaller one.");
        }
        return new AbstractList<>() {
            @Override
            public Value get(int index) {
                return Value.Data.of(first + index);
            }

            @Override
            public int size() {
                return (int) size;
            }
        };
    }

    private Value member(Expr expr, String role) {
        Value value = value(expr);
        return value instanceof Value.Text ? value : Value.Data.of(algebra.constant(value, role, expr.place()));
    }

    private Value lookUp(Expr.Reference reference) {
        Symbols.Family family = symbols.family(reference);
        List<Value> members = new ArrayList<>(family.arity());
        for (Expr subscript : reference.subscripts()) {
            members.add(member(subscript, "A subscript"));
        }
        if (members.size() != family.arity()) {
            throw reference
                    .place()
                    .error(reference.name() + " is declared with " + Words.count(family.arity(), "subscript")
                            + ", but has " + members.size() + " here.");
        }
        String label = Symbols.key(reference.name(), members);
        Integer variable = family.variables().get(label);
        Value value =
                variable != null ? Polynomial.variable(variable) : family.data().get(label);
        if (value == null) {
            throw reference.place().error(missing(label, members, family));
        }
        return value;
    }

    private static String missing(String label, List<Value> members, Symbols.Family family) {
        List<String> names = new ArrayList<>(family.names());
        if (names.isEmpty()) {
            return label + " has no value at this point. An entry can only use those that come before it.";
        }
        boolean named = members.stream().anyMatch(Value.Text.class::isInstance);
        String suggestion = named ? Spelling.suggest(label, names) : "";
        return label + " does not exist. The entries so far run from " + names.get(0) + " to "
                + names.get(names.size() - 1) + "."
                + (suggestion.isEmpty() ? " Narrow the indexing, or widen the declaration." : suggestion);
    }

    private Value sum(Expr.Sum sum) {
        Polynomial total = new Polynomial(Formula.ZERO);
        forEach(
                sum.indexing(),
                () -> total.add(algebra.polynomial(value(sum.term()), sum.term().place())));
        Algebra.requireNumber(total.constant(), sum.place());
        return total.size() == 0 ? new Value.Data(total.constant()) : total;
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
            Formula fails = Formula.apply(Op.EQUAL, data(operand, "A condition"), Formula.ZERO);
            undecided = undecided.times(logic.all() ? Formula.ONE.minus(fails) : fails);
            if (undecided.is(0)) {
                break;
            }
        }
        return logic.all() ? undecided : Formula.ONE.minus(undecided);
    }
}
