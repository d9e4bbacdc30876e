package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.text.Decimals;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Convexity;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Player;
import java.util.ArrayList;
import java.util.List;

/** The operators, on values of every kind. */
final class Algebra {
    /** The square of a longer sum stays factored, because expanded it is a dense block. */
    private static final int LONGEST_EXPANDED_SUM = Convexity.SHORT;

    private static final int HIGHEST_POWER = 100;
    private static final Formula MINUS_ONE = Formula.of(-1);

    private final Symbols symbols;
    private final SizeBudget budget;

    Algebra(Symbols symbols, SizeBudget budget) {
        this.symbols = symbols;
        this.budget = budget;
    }

    Value apply(Expr.Operator operator, Value left, Value right, Place place) {
        if (operator == Expr.Operator.JOIN) {
            return text(text(left, place) + text(right, place), place);
        }
        if (left instanceof Value.Data a && right instanceof Value.Data b) {
            return new Value.Data(onData(operator, a.formula(), b.formula(), place));
        }
        return switch (operator) {
            case PLUS -> polynomial(left, place).add(polynomial(right, place));
            case MINUS -> polynomial(left, place).add(polynomial(negate(right, place), place));
            case TIMES -> multiply(polynomial(left, place), polynomial(right, place), place);
            case OVER -> divide(polynomial(left, place), data(right, "A divisor", place), place);
            case DIV, MOD ->
                new Value.Data(onData(
                        operator,
                        data(left, "An operand of div or mod", place),
                        data(right, "An operand of div or mod", place),
                        place));
            case EXCESS ->
                extreme("max", List.of(apply(Expr.Operator.MINUS, left, right, place), Value.Data.of(0)), place);
            default -> power(left, right, place);
        };
    }

    /** The text of a name or a constant. */
    String text(Value value, Place place) {
        return value instanceof Value.Text text
                ? text.text()
                : Words.number(constant(value, "A part of a text", place));
    }

    /** A text that the model computes. */
    Value text(String text, Place place) {
        budget.spend(text.length(), place);
        return symbols.members().text(text);
    }

    /** The {@code min} or {@code max} of one value or more. */
    Value extreme(String function, List<Value> values, Place place) {
        boolean least = function.equals("min");
        List<Polynomial> pieces = new ArrayList<>();
        boolean varies = false;
        for (Value value : values) {
            Polynomial piece = polynomial(value, place).collect();
            varies |= piece.size() > 0;
            pieces.add(piece);
        }
        if (!varies) {
            Formula result = requireNumber(pieces.get(0).constant(), place);
            for (Polynomial piece : pieces.subList(1, pieces.size())) {
                result = Formula.apply(least ? Op.MIN : Op.MAX, result, requireNumber(piece.constant(), place));
            }
            return new Value.Data(result);
        }
        if (pieces.size() == 1) {
            return pieces.get(0);
        }
        Formula sign = least ? MINUS_ONE : Formula.ONE;
        for (Polynomial piece : pieces) {
            if (!piece.absAsKinks().isAffineButForKinks()) {
                throw place.error("The arguments of " + function
                        + " must be linear in the variables: no products, powers or smooth functions of them.");
            }
            scale(piece, sign, place);
        }
        return Polynomial.maximum(function, pieces, place).scale(sign);
    }

    Value negate(Value value, Place place) {
        return value instanceof Value.Data data
                ? new Value.Data(data.formula().times(MINUS_ONE))
                : scale(polynomial(value, place), MINUS_ONE, place);
    }

    /** 1 where the relation holds, and 0 elsewhere. */
    Formula compare(Expr.Operator relation, Value left, Value right, Place place) {
        if (left instanceof Value.Text a && right instanceof Value.Text b) {
            return compare(relation, Value.Data.of(a.text().compareTo(b.text())), Value.Data.of(0), place);
        }
        boolean mixed = left instanceof Value.Text || right instanceof Value.Text;
        if (mixed) {
            constant(left instanceof Value.Text ? right : left, "What is compared with a name", place);
            // Numbers come before names.
            return compare(relation, Value.Data.of(left instanceof Value.Text ? 1 : -1), Value.Data.of(0), place);
        }
        Formula a = data(left, "A condition", place);
        Formula b = data(right, "A condition", place);
        return switch (relation) {
            case LESS -> Formula.apply(Op.LESS, a, b);
            case AT_MOST -> Formula.apply(Op.LESS_EQUAL, a, b);
            case GREATER -> Formula.apply(Op.LESS, b, a);
            case AT_LEAST -> Formula.apply(Op.LESS_EQUAL, b, a);
            case EQUAL -> Formula.apply(Op.EQUAL, a, b);
            default -> Formula.ONE.minus(Formula.apply(Op.EQUAL, a, b));
        };
    }

    /** A choice that each scenario makes for itself. */
    Value select(Formula test, Value yes, Value no, Place place) {
        if (yes instanceof Value.Data a && no instanceof Value.Data b) {
            return new Value.Data(Formula.apply(Op.SELECT, test, a.formula(), b.formula()));
        }
        return polynomial(yes, place)
                .map(c -> Formula.apply(Op.SELECT, test, c, Formula.ZERO))
                .add(polynomial(no, place).map(c -> Formula.apply(Op.SELECT, test, Formula.ZERO, c)));
    }

    Polynomial polynomial(Value value, Place place) {
        return value instanceof Polynomial polynomial ? polynomial : new Polynomial(data(value, "A term", place));
    }

    /** The value, which must hold no variable. */
    Formula data(Value value, String role, Place place) {
        if (value instanceof Value.Data data) {
            return data.formula();
        }
        if (value instanceof Value.Text text) {
            if (!MemberCodes.isName(text.code())) {
                return Formula.of(Decimals.parse(text.text()));
            }
            throw place.error(role + " must be a number, not the name " + Words.quote(text.text()) + ".");
        }
        Polynomial polynomial = ((Polynomial) value).collect();
        if (polynomial.size() > 0) {
            throw place.error(role + " must be data, but this one depends on the variable "
                    + symbols.variableIn(polynomial) + ". Relate variables through a linear constraint.");
        }
        return requireNumber(polynomial.constant(), place);
    }

    /** The value, which must be the same in every scenario. */
    double constant(Value value, String role, Place place) {
        Formula formula = data(value, role, place);
        if (!formula.isConstant()) {
            throw place.error(role + " must be the same in every scenario, but this one depends on the random "
                    + symbols.randomIn(formula) + ".");
        }
        return formula.value();
    }

    static Formula requireNumber(Formula formula, Place place) {
        if (formula.isConstant() && Double.isNaN(formula.value())) {
            throw place.error("This has no value, because infinite numbers cancel in it.");
        }
        return formula;
    }

    private static Formula onData(Expr.Operator operator, Formula a, Formula b, Place place) {
        Formula result = switch (operator) {
            case PLUS -> a.plus(b);
            case MINUS -> a.minus(b);
            case TIMES -> a.times(b);
            case OVER -> a.over(nonzero(b, place));
            case DIV -> truncated(a.over(nonzero(b, place)));
            case MOD -> Formula.apply(Op.MODULO, a, b);
            case EXCESS -> Formula.apply(Op.MAX, a.minus(b), Formula.ZERO);
            default -> Formula.apply(Op.POWER, a, b);
        };
        boolean finite = !result.isConstant() || Double.isFinite(result.value());
        if (!finite && (Double.isNaN(result.value()) || !(a.isInfinite() || b.isInfinite()))) {
            throw place.error("This operation on " + Words.number(a.value()) + " and " + Words.number(b.value())
                    + " has no finite value.");
        }
        return result;
    }

    /** Rounded towards 0. */
    static Formula truncated(Formula a) {
        Formula whole = Formula.apply(Op.FLOOR, Formula.apply(Op.ABS, a));
        return Formula.apply(Op.SELECT, Formula.apply(Op.LESS, a, Formula.ZERO), whole.times(MINUS_ONE), whole);
    }

    private static Formula nonzero(Formula divisor, Place place) {
        if (divisor.is(0)) {
            throw place.error("This divides by 0. Check the divisor's data, or guard it with if.");
        }
        return divisor;
    }

    private Polynomial scale(Polynomial polynomial, Formula factor, Place place) {
        budget.spend(polynomial.size(), place);
        return polynomial.scale(factor);
    }

    private Polynomial divide(Polynomial polynomial, Formula divisor, Place place) {
        nonzero(divisor, place);
        budget.spend(polynomial.size(), place);
        return polynomial.map(coefficient -> coefficient.over(divisor));
    }

    private Polynomial multiply(Polynomial left, Polynomial right, Place place) {
        if (left.size() > 0 && right.size() > 0) {
            left.collect();
            right.collect();
        }
        if (left.size() == 0 || right.size() == 0) {
            return left.size() == 0 ? scale(right, left.constant(), place) : scale(left, right.constant(), place);
        }
        if (!left.isAffine() || !right.isAffine()) {
            throw place.error("This product of " + symbols.variableIn(left) + " and " + symbols.variableIn(right)
                    + " is more than quadratic. Only data can multiply a square or a function of variables.");
        }
        budget.spend((double) left.size() * right.size(), place);
        return left.times(right);
    }

    private Value power(Value base, Value exponent, Place place) {
        Polynomial polynomial = polynomial(base, place).collect();
        if (polynomial.size() == 0) {
            Formula power = data(exponent, "An exponent", place);
            return new Value.Data(onData(Expr.Operator.POWER, polynomial.constant(), power, place));
        }
        double power = constant(exponent, "The exponent of a variable", place);
        if (power == 0 || power == 1) {
            return power == 0 ? Value.Data.of(1) : polynomial;
        }
        if (power < 0 || power % 2 != 0 || power > HIGHEST_POWER) {
            throw place.error("The variable " + symbols.variableIn(polynomial) + " has the power " + Words.number(power)
                    + ". Only even powers are allowed, up to a limit of " + HIGHEST_POWER + ".");
        }
        if (!polynomial.isAffine()) {
            throw place.error("The base of a power must be linear in " + symbols.variableIn(polynomial)
                    + ". Write (x^2)^2 as x^4, abs(x)^2 as x^2, and max(x, 0)^2 as square_pos(x).");
        }
        if (power == 2 && (polynomial.size() <= LONGEST_EXPANDED_SUM || hasBothPlayers(polynomial))) {
            return multiply(polynomial, polynomial, place);
        }
        return Polynomial.applied(Atom.Kind.POWER, polynomial, power, place);
    }

    private boolean hasBothPlayers(Polynomial affine) {
        Player first = symbols.variable(affine.terms().get(0).right()).player();
        for (Polynomial.Term term : affine.terms()) {
            if (symbols.variable(term.right()).player() != first) {
                return true;
            }
        }
        return false;
    }
}
