package dev.saddleback.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The variables, constraints and objective of one stage. In the first stage every formula is a constant. */
public record Stage(List<Variable> variables, List<Row> rows, Objective objective, List<NamedExpression> expressions) {
    public static final Stage NONE = new Stage(List.of(), List.of(), Objective.NONE);

    public Stage(List<Variable> variables, List<Row> rows, Objective objective) {
        this(variables, rows, objective, List.of());
    }

    public int size() {
        return variables.size();
    }

    public boolean isEmpty() {
        return variables.isEmpty() && rows.isEmpty() && objective.constant().is(0);
    }

    public List<String> names() {
        return variables.stream().map(Variable::name).toList();
    }

    /** What results report: the user's variables, and then the named expressions. */
    public List<String> shownNames() {
        return Stream.concat(
                        variables.stream()
                                .filter(variable -> !variable.helper())
                                .map(Variable::name),
                        expressions.stream().map(NamedExpression::name))
                .toList();
    }

    /** The positions of the rows that the user wrote as constraints. */
    public int[] constraints() {
        return IntStream.range(0, rows.size())
                .filter(r -> rows.get(r).role() == Row.Role.CONSTRAINT)
                .toArray();
    }

    public List<String> constraintNames() {
        return IntStream.of(constraints()).mapToObj(r -> rows.get(r).name()).toList();
    }

    /** The positions of one player's variables. */
    public int[] columnsOf(Player player) {
        return IntStream.range(0, size())
                .filter(j -> variables.get(j).player() == player)
                .toArray();
    }

    /** The positions of the integer variables. */
    public int[] integers() {
        return IntStream.range(0, size())
                .filter(j -> variables.get(j).integer())
                .toArray();
    }

    public Stage withVariables(List<Variable> others) {
        return new Stage(List.copyOf(others), rows, objective, expressions);
    }

    /** The same without integrality. */
    public Stage relaxed() {
        return integers().length == 0
                ? this
                : withVariables(variables.stream().map(Variable::relaxed).toList());
    }

    public Stage with(Objective other) {
        return new Stage(variables, rows, other, expressions);
    }

    /** Every coefficient, in a fixed order. */
    public List<Formula> formulas() {
        List<Formula> all = new ArrayList<>();
        for (Variable variable : variables) {
            Collections.addAll(all, variable.lower(), variable.upper());
        }
        for (Row row : rows) {
            Collections.addAll(all, row.lower(), row.upper());
            Collections.addAll(all, row.own().coefficients());
            Collections.addAll(all, row.linking().coefficients());
        }
        all.add(objective.constant());
        Collections.addAll(all, objective.linear().coefficients());
        for (Product product : objective.products()) {
            all.add(product.coefficient());
        }
        all.addAll(Atom.formulas(objective.atoms()));
        expressions.forEach(expression -> all.addAll(expression.formulas()));
        return all;
    }

    /** The probabilities of each finite factor, by its index; empty if anything is continuous or has no law. */
    public Optional<List<double[]>> factors() {
        List<double[]> factors = new ArrayList<>();
        for (Formula node :
                Formula.inOrder(formulas().stream().filter(f -> !f.isConstant()).toList())) {
            if (node.op() == Op.UNIFORM
                    || (node.op() == Op.RANDOM && node.arguments().isEmpty())) {
                return Optional.empty();
            }
            if (node.op() == Op.OUTCOME) {
                while (factors.size() <= node.index()) {
                    factors.add(new double[] {1});
                }
                factors.set(node.index(), node.table());
            }
        }
        return Optional.of(factors);
    }
}
