package dev.saddleback.internal.model;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number that may differ between scenarios: an immutable node in a graph of operations. Constants fold as it is
 * built. Graphs can be deep, so walk them with {@link #inOrder}, never by recursion.
 */
public final class Formula {
    private static final double[] NO_TABLE = {};
    public static final Formula ZERO = new Formula(Op.CONSTANT, 0, 0, NO_TABLE, List.of());
    public static final Formula ONE = of(1);
    public static final Formula INFINITY = of(Double.POSITIVE_INFINITY);
    public static final Formula MINUS_INFINITY = of(Double.NEGATIVE_INFINITY);

    private final Op op;
    private final double value;
    private final int index;
    private final double[] table;
    private final List<Formula> arguments;

    /** A node exactly as given, for decoding. Everything else uses the factories, which fold constants. */
    public Formula(Op op, double value, int index, double[] table, List<Formula> arguments) {
        this.op = op;
        this.value = value;
        this.index = index;
        this.table = table;
        this.arguments = arguments;
    }

    public static Formula of(double value) {
        return value == 0 ? ZERO : new Formula(Op.CONSTANT, value, 0, NO_TABLE, List.of());
    }

    /** A uniform number on (0, 1). Uniforms and outcomes share one numbering, from 0 and without large gaps. */
    public static Formula uniform(int index) {
        return new Formula(Op.UNIFORM, 0, index, NO_TABLE, List.of());
    }

    /** The outcome of a finite factor. Enumeration uses the probabilities as written; drawing rescales them. */
    public static Formula outcome(int index, double[] probabilities) {
        return new Formula(Op.OUTCOME, 0, index, probabilities, List.of());
    }

    /** A random value: the given column of a table, or without a table its law, a formula of uniforms and outcomes. */
    public static Formula random(int column, @Nullable Formula law) {
        return new Formula(Op.RANDOM, 0, column, NO_TABLE, law == null ? List.of() : List.of(law));
    }

    /** {@code values[outcome]}. */
    public static Formula lookup(double[] values, Formula outcome) {
        return new Formula(Op.LOOKUP, 0, 0, values, List.of(outcome));
    }

    /** An operation from {@link Op#ADD} on. */
    public static Formula apply(Op op, Formula... arguments) {
        Formula first = arguments[0];
        Formula last = arguments[arguments.length - 1];
        if (op == Op.SELECT && first.isConstant() && !Double.isNaN(first.value)) {
            return first.value != 0 ? arguments[1] : last;
        }
        if (arguments.length < 3 && first.isConstant() && last.isConstant()) {
            return of(op.apply(first.value, last.value, 0));
        }
        return new Formula(op, 0, 0, NO_TABLE, List.of(arguments));
    }

    /** The values of formulas that are all constants. */
    public static Values values(List<Formula> formulas) {
        double[] constants = new double[formulas.size()];
        double[][] lanes = new double[constants.length][];
        for (int k = 0; k < constants.length; k++) {
            constants[k] = formulas.get(k).value;
            lanes[k] = Lanes.SHARED;
        }
        return new Values(constants, lanes);
    }

    public Formula plus(Formula other) {
        return is(0) ? other : other.is(0) ? this : apply(Op.ADD, this, other);
    }

    public Formula minus(Formula other) {
        return other.is(0) ? this : apply(Op.SUBTRACT, this, other);
    }

    public Formula times(Formula other) {
        if ((is(0) && !other.isConstant()) || (other.is(0) && !isConstant())) {
            return ZERO;
        }
        return is(1) ? other : other.is(1) ? this : apply(Op.MULTIPLY, this, other);
    }

    public Formula times(double factor) {
        return times(of(factor));
    }

    public Formula over(Formula other) {
        return other.is(1) ? this : apply(Op.DIVIDE, this, other);
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    /** Whether this is that constant. */
    public boolean is(double constant) {
        return op == Op.CONSTANT && value == constant;
    }

    /** Whether this is an infinite constant, which stands for a missing bound. */
    public boolean isInfinite() {
        return op == Op.CONSTANT && Double.isInfinite(value);
    }

    /** Whether both are one node or one constant, as the two sides of an equality are. */
    @SuppressWarnings("ReferenceEquality")
    public boolean sameAs(Formula other) {
        return this == other || (isConstant() && other.is(value));
    }

    public Op op() {
        return op;
    }

    /** The value of a constant. */
    public double value() {
        return value;
    }

    public int index() {
        return index;
    }

    /** Not a copy: do not change it. */
    public double[] table() {
        return table;
    }

    public List<Formula> arguments() {
        return arguments;
    }

    /** Every node that the roots reach, once, each after its arguments. */
    public static List<Formula> inOrder(Collection<Formula> roots) {
        List<Formula> order = new ArrayList<>();
        IdentityHashMap<Formula, Boolean> finished = new IdentityHashMap<>();
        Deque<Formula> stack = new ArrayDeque<>();
        for (Formula root : roots) {
            stack.push(root);
            while (!stack.isEmpty()) {
                Formula node = stack.pop();
                Boolean done = finished.get(node);
                if (done == null) {
                    finished.put(node, false);
                    stack.push(node);
                    for (Formula argument : node.arguments) {
                        stack.push(argument);
                    }
                } else if (!done) {
                    finished.put(node, true);
                    order.add(node);
                }
            }
        }
        return order;
    }
}
