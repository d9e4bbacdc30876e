package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Spelling;
import java.util.List;
import java.util.Locale;

/** The built-in functions: of data they give data, and of variables an objective term. */
final class Functions {
    private static final List<String> NAMES = List.of(
            "abs",
            "sqrt",
            "exp",
            "log",
            "sin",
            "cos",
            "min",
            "max",
            "softplus",
            "square_pos",
            "nonzero",
            "positive",
            "capped");

    private final Symbols symbols;
    private final Algebra algebra;

    Functions(Symbols symbols, Algebra algebra) {
        this.symbols = symbols;
        this.algebra = algebra;
    }

    Value call(Expr.Call call, List<Value> arguments) {
        String name = call.function();
        Place place = call.place();
        if (!NAMES.contains(name)) {
            throw place.error(name + " is not a function." + remedy(name));
        }
        if (name.equals("min") || name.equals("max")) {
            return extreme(call, arguments);
        }
        int arity = name.equals("capped") ? 2 : 1;
        if (arguments.size() != arity) {
            throw place.error(name + " takes " + Words.count(arity, "argument") + ", not " + arguments.size() + ".");
        }
        double width =
                arity == 2 ? width(arguments.get(1), call.arguments().get(1).place()) : 0;
        Polynomial argument = algebra.polynomial(arguments.get(0), place).collect();
        if (argument.size() > 0) {
            return ofVariables(call, argument, width);
        }
        Formula result = ofData(name, argument.constant(), width);
        if (result.isConstant() && !Double.isFinite(result.value())) {
            throw place.error(name + "(" + Words.number(argument.constant().value()) + ") has no finite value.");
        }
        return new Value.Data(result);
    }

    private static String remedy(String name) {
        if (Distributions.NAMES.contains(name)) {
            return " Declare a random value for it: random r ~ " + name + "(...);";
        }
        String suggestion = name.length() > 2 ? Spelling.suggest(name, NAMES) : "";
        return suggestion.isEmpty()
                ? " Subscripts go in square brackets, a product needs *, and the functions are "
                        + String.join(", ", NAMES) + "."
                : suggestion;
    }

    private double width(Value value, Place place) {
        double width = algebra.constant(value, "The width of capped", place);
        if (!(width > 0 && Double.isFinite(width))) {
            throw place.error("The width of capped must be positive, not " + Words.number(width) + ".");
        }
        return width;
    }

    private Value extreme(Expr.Call call, List<Value> arguments) {
        Op op = call.function().equals("min") ? Op.MIN : Op.MAX;
        String role = "An argument of " + call.function();
        Formula result = algebra.data(arguments.get(0), role, call.place());
        for (Value argument : arguments.subList(1, arguments.size())) {
            result = Formula.apply(op, result, algebra.data(argument, role, call.place()));
        }
        return new Value.Data(result);
    }

    private Value ofVariables(Expr.Call call, Polynomial argument, double width) {
        String name = call.function();
        for (Atom.Kind kind : Atom.Kind.values()) {
            if (kind.label().equals(name)) {
                if (!argument.isAffine()) {
                    throw call.place()
                            .error("The argument of " + name + " must be linear in the variables: no products, powers"
                                    + " or other functions of them.");
                }
                return Polynomial.applied(kind, argument, width, call.place());
            }
        }
        throw call.place()
                .error(name + " takes only data, not the variable " + symbols.variableIn(argument)
                        + ". Variables can go into exp, softplus, square_pos, abs, nonzero, positive and capped.");
    }

    private static Formula ofData(String name, Formula a, double width) {
        Formula positivePart = Formula.apply(Op.MAX, a, Formula.ZERO);
        return switch (name) {
            case "softplus" -> {
                // max(a, 0) + log(1 + exp(-|a|)), which cannot overflow.
                Formula small = Formula.apply(Op.EXP, Formula.apply(Op.ABS, a).times(-1));
                yield positivePart.plus(Formula.apply(Op.LOG, Formula.ONE.plus(small)));
            }
            case "square_pos" -> positivePart.times(positivePart);
            case "nonzero" -> Formula.ONE.minus(Formula.apply(Op.EQUAL, a, Formula.ZERO));
            case "positive" -> Formula.apply(Op.LESS, Formula.ZERO, a);
            case "capped" -> Formula.apply(Op.MIN, Formula.ONE, positivePart.over(Formula.of(width)));
            default -> Formula.apply(Op.valueOf(name.toUpperCase(Locale.ROOT)), a);
        };
    }
}
