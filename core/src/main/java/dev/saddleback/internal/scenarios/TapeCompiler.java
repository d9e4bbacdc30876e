package dev.saddleback.internal.scenarios;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Turns formulas into a list of instructions. Equal subexpressions are shared, and chains of sums and products with
 * constants become one instruction.
 */
final class TapeCompiler {
    /**
     * One operation on all lanes. {@link Op#ADD} stands for {@code scale * first + other * second + shift}, where
     * either argument may be missing.
     *
     * @param arguments the positions of earlier instructions
     */
    record Instruction(Op op, int[] arguments, double scale, double other, double shift, int index, double[] table) {}

    /**
     * {@code scale * instruction + shift}, not yet computed.
     *
     * @param continuous whether its law has no atoms, so that no comparison can notice how it is rounded
     */
    private record Lazy(int base, double scale, double shift, boolean continuous) {}

    private final List<Instruction> instructions = new ArrayList<>();
    private final Map<List<Object>, Integer> known = new HashMap<>();
    private final IdentityHashMap<Formula, Lazy> compiled = new IdentityHashMap<>();
    private final boolean tabled;

    /** @param tabled whether random values come from columns, not from their laws */
    TapeCompiler(List<Formula> roots, boolean tabled) {
        this.tabled = tabled;
        for (Formula node : Formula.inOrder(roots)) {
            if (!node.isConstant()) {
                compiled.put(node, compile(node));
            }
        }
    }

    /** Some may be needed by no root. */
    List<Instruction> instructions() {
        return instructions;
    }

    /** The position of the instruction that computes a root or one of its parts. */
    int position(Formula formula) {
        if (formula.isConstant()) {
            return sum(new int[0], 0, 0, formula.value());
        }
        Lazy lazy = lazy(formula);
        return lazy.scale == 1 && lazy.shift == 0 ? lazy.base : sum(new int[] {lazy.base}, lazy.scale, 0, lazy.shift);
    }

    private Lazy compile(Formula node) {
        List<Formula> arguments = node.arguments();
        Op op = node.op();
        if (op == Op.RANDOM && !tabled && !arguments.isEmpty()) {
            Formula law = arguments.get(0);
            return law.isConstant() ? new Lazy(position(law), 1, 0, false) : lazy(law);
        }
        if (op == Op.ADD || op == Op.SUBTRACT) {
            return add(arguments.get(0), arguments.get(1), op == Op.ADD ? 1 : -1);
        }
        if (op == Op.MULTIPLY
                && (arguments.get(0).isConstant() || arguments.get(1).isConstant())) {
            int constant = arguments.get(0).isConstant() ? 0 : 1;
            return times(arguments.get(1 - constant), arguments.get(constant).value());
        }
        if (op == Op.DIVIDE && arguments.get(1).isConstant()) {
            double divisor = arguments.get(1).value();
            if (isPowerOfTwo(divisor) || (divisor != 0 && lazy(arguments.get(0)).continuous)) {
                return times(arguments.get(0), 1 / divisor);
            }
        }
        int[] positions = new int[op == Op.RANDOM ? 0 : arguments.size()];
        for (int k = 0; k < positions.length; k++) {
            positions[k] = position(arguments.get(k));
        }
        int position = emit(new Instruction(op, positions, 0, 0, 0, node.index(), node.table()));
        return new Lazy(position, 1, 0, op == Op.UNIFORM || op == Op.NORMAL_QUANTILE);
    }

    private Lazy add(Formula left, Formula right, int sign) {
        if (left.isConstant() || right.isConstant()) {
            Formula varying = left.isConstant() ? right : left;
            Lazy x = lazy(varying).continuous || lazy(varying).shift == 0 ? lazy(varying) : computed(varying);
            return left.isConstant()
                    ? new Lazy(x.base, sign * x.scale, sign * x.shift + left.value(), x.continuous)
                    : new Lazy(x.base, x.scale, x.shift + sign * right.value(), x.continuous);
        }
        boolean continuous = lazy(left).continuous && lazy(right).continuous;
        Lazy x = continuous || lazy(left).shift == 0 ? lazy(left) : computed(left);
        Lazy y = continuous || lazy(right).shift == 0 ? lazy(right) : computed(right);
        double shift = x.shift + sign * y.shift;
        if (x.base == y.base && (continuous || Math.abs(x.scale) == Math.abs(y.scale))) {
            return new Lazy(x.base, x.scale + sign * y.scale, shift, continuous);
        }
        return new Lazy(sum(new int[] {x.base, y.base}, x.scale, sign * y.scale, 0), 1, shift, continuous);
    }

    private Lazy times(Formula formula, double factor) {
        Lazy x = lazy(formula).continuous || isPowerOfTwo(factor) ? lazy(formula) : computed(formula);
        return new Lazy(x.base, x.scale * factor, x.shift * factor, x.continuous);
    }

    private Lazy computed(Formula formula) {
        return new Lazy(position(formula), 1, 0, false);
    }

    private Lazy lazy(Formula formula) {
        return Objects.requireNonNull(compiled.get(formula));
    }

    private int sum(int[] arguments, double scale, double other, double shift) {
        return emit(new Instruction(Op.ADD, arguments, scale, other, shift, 0, Lanes.SHARED));
    }

    private int emit(Instruction step) {
        List<Object> key = new ArrayList<>(List.of(step.op, step.scale, step.other, step.shift, step.index));
        if (step.op == Op.LOOKUP) {
            key.add(step.table);
        }
        for (int argument : step.arguments) {
            key.add(argument);
        }
        Integer position = known.putIfAbsent(key, instructions.size());
        if (position != null) {
            return position;
        }
        instructions.add(step);
        return instructions.size() - 1;
    }

    private static boolean isPowerOfTwo(double value) {
        return Math.abs(value) == Math.scalb(1.0, Math.getExponent(value)) && Double.isFinite(value);
    }
}
