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
import java.util.stream.Stream;

/** The built-in functions: of data they give data, and of variables an objective term. */
final class Functions {
    private static final List<String> NAMES = List.of(
            "abs sqrt exp log log10 sin cos tan atan floor ceil round trunc min max length substr softplus square_pos nonzero positive capped"
                    .split(" "));

    /** The functions of two arguments that are data. */
    private static final List<String> WITH_SECOND = List.of("atan", "round", "trunc");

    private final Symbols symbols;
    private final Algebra algebra;

    Functions(Symbols symbols, Algebra algebra) {
        this.symbols = symbols;
        this.algebra = algebra;
    }

    static void requireKnown(Expr.Call call) {
        String name = call.function();
        String refusal = switch (name) {
            case "prob" -> " belongs in a stage 2 constraint of the form prob(condition) >= 0.9.";
            case "Uniform", "Uniform01", "Normal", "Normal01", "Irand224" ->
                " is not supported, since its numbers are GLPK's own. Give them as data, or declare a random value: random r ~ uniform(0, 1);";
            case "gmtime", "str2time", "time2str" -> " is not supported. Give times as numbers in the data.";
            default -> NAMES.contains(name) ? "" : " is not a function." + remedy(name);
        };
        if (!refusal.isEmpty()) {
            throw call.place().error(name + refusal);
        }
        if (call.arguments().isEmpty()) {
            throw call.place().error(name + " needs an argument.");
        }
    }

    Value call(Expr.Call call, List<Value> arguments) {
        String name = call.function();
        Place place = call.place();
        if (name.equals("min") || name.equals("max")) {
            return algebra.extreme(name, arguments, place);
        }
        if (name.equals("substr")) {
            return substring(arguments, place);
        }
        if (name.equals("length") && arguments.size() == 1) {
            return Value.Data.of(algebra.text(arguments.get(0), place).length());
        }
        if (WITH_SECOND.contains(name) && arguments.size() == 2) {
            Formula a = algebra.data(arguments.get(0), "An argument of " + name, place);
            Formula b = algebra.data(arguments.get(1), "An argument of " + name, place);
            Formula unit = Formula.apply(Op.POWER, Formula.of(10), b);
            return new Value.Data(Algebra.requireNumber(
                    name.equals("atan")
                            ? Formula.apply(Op.ANGLE, a, b)
                            : ofData(name, a.times(unit), 0).over(unit),
                    place));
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
        String suggestion = name.length() > 2
                ? Spelling.suggest(
                        name,
                        Stream.concat(NAMES.stream(), Sets.FUNCTIONS.stream()).toList())
                : "";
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

    private Value substring(List<Value> arguments, Place place) {
        if (arguments.size() != 2 && arguments.size() != 3) {
            throw place.error("substr is written substr(text, start) or substr(text, start, length).");
        }
        String text = algebra.text(arguments.get(0), place);
        double from = algebra.constant(arguments.get(1), "The start of substr", place) - 1;
        double to = arguments.size() == 2
                ? text.length()
                : from + algebra.constant(arguments.get(2), "The length of substr", place);
        if (!(0 <= from && from <= to && to <= text.length()) || from % 1 != 0 || to % 1 != 0) {
            throw place.error("substr asks for the characters " + Words.number(from + 1) + " to " + Words.number(to)
                    + " of " + Words.quote(text) + ", which has " + text.length() + ".");
        }
        return algebra.text(text.substring((int) from, (int) to), place);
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
                .error(
                        name + " takes only data, not the variable " + symbols.variableIn(argument)
                                + ". Variables can go into exp, softplus, square_pos, abs, max, min, nonzero, positive and capped.");
    }

    private static Formula ofData(String name, Formula a, double width) {
        Formula positivePart = Formula.apply(Op.MAX, a, Formula.ZERO);
        return switch (name) {
            case "softplus" -> {
                // max(a, 0) + log(1 + exp(-|a|)), which cannot overflow.
                Formula small = Formula.apply(Op.EXP, Formula.apply(Op.ABS, a).times(-1));
                yield positivePart.plus(Formula.apply(Op.LOG, Formula.ONE.plus(small)));
            }

            case "tan" -> Formula.apply(Op.SIN, a).over(Formula.apply(Op.COS, a));
            case "atan" -> Formula.apply(Op.ANGLE, a, Formula.ONE);
            case "ceil" -> Formula.apply(Op.FLOOR, a.times(-1)).times(-1);
            case "round" -> Formula.apply(Op.FLOOR, a.plus(Formula.of(0.5)));
            case "trunc" -> Algebra.truncated(a);
            case "square_pos" -> positivePart.times(positivePart);
            case "nonzero" -> Formula.ONE.minus(Formula.apply(Op.EQUAL, a, Formula.ZERO));
            case "positive" -> Formula.apply(Op.LESS, Formula.ZERO, a);
            case "capped" -> Formula.apply(Op.MIN, Formula.ONE, positivePart.over(Formula.of(width)));
            default -> Formula.apply(Op.valueOf(name.toUpperCase(Locale.ROOT)), a);
        };
    }

    static boolean isKnown(String name) {
        return NAMES.contains(name);
    }
}
