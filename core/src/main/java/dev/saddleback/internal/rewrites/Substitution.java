package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Puts one scenario's numbers in the place of a second stage's formulas. */
public final class Substitution {
    private final Stage stage;
    private final List<Formula> varying = new ArrayList<>();
    private final IdentityHashMap<Formula, Integer> positions = new IdentityHashMap<>();

    public Substitution(Stage stage) {
        this.stage = stage;
        for (Formula formula : stage.formulas()) {
            if (!formula.isConstant() && positions.putIfAbsent(formula, varying.size()) == null) {
                varying.add(formula);
            }
        }
    }

    /** The coefficients that differ between scenarios. A scenario's numbers are their values, in this order. */
    public List<Formula> varying() {
        return varying;
    }

    /** The random values that they are made of. */
    public List<Formula> randoms() {
        return Formula.inOrder(varying).stream()
                .filter(node -> node.op() == Op.RANDOM)
                .toList();
    }

    /** The numbers of the scenario in which the {@link #randoms} have these values. */
    public double[] numbers(double[] randoms) {
        IdentityHashMap<Formula, Formula> known = new IdentityHashMap<>();
        int next = 0;
        for (Formula node : Formula.inOrder(varying)) {
            Formula[] arguments = node.arguments().stream()
                    .map(argument -> known.getOrDefault(argument, argument))
                    .toArray(Formula[]::new);
            if (node.op() == Op.RANDOM) {
                known.put(node, Formula.of(randoms[next++]));
            } else if (arguments.length > 0 && Arrays.stream(arguments).allMatch(Formula::isConstant)) {
                known.put(node, Formula.apply(node.op(), arguments));
            }
        }
        return varying.stream()
                .map(formula -> known.getOrDefault(formula, formula))
                .mapToDouble(formula -> formula.isConstant() ? formula.value() : Double.NaN)
                .toArray();
    }

    /** The value of one of the stage's coefficients. */
    public double value(Formula formula, double[] numbers) {
        return formula.isConstant() ? formula.value() : numbers[Objects.requireNonNull(positions.get(formula))];
    }

    UnaryOperator<Formula> at(double[] numbers) {
        return formula -> formula.isConstant() ? formula : Formula.of(value(formula, numbers));
    }

    /** The stage with constants alone, and without its named expressions. */
    public Stage stage(double[] numbers) {
        ScenarioCopy copy = new ScenarioCopy(at(numbers), 0, 1, "");
        return new Stage(
                stage.variables().stream().map(copy::of).toList(),
                stage.rows().stream().map(copy::of).toList(),
                copy.of(stage.objective()));
    }
}
