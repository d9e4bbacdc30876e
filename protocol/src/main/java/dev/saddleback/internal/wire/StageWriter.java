package dev.saddleback.internal.wire;

import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.NamedExpression;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Writes a stage: each formula once, after its arguments, and then the pattern, which refers to them by number. */
final class StageWriter {
    /** These have the first numbers on both sides, and so keep their identity. */
    static final List<Formula> WELL_KNOWN =
            List.of(Formula.ZERO, Formula.ONE, Formula.INFINITY, Formula.MINUS_INFINITY);

    private final Output out;

    private final IdentityHashMap<Formula, Integer> numbers = new IdentityHashMap<>();

    private StageWriter(Output out) {
        this.out = out;

        WELL_KNOWN.forEach(formula -> numbers.put(formula, numbers.size()));
    }

    static void write(Output out, Stage stage) {
        new StageWriter(out).stage(stage);
    }

    private void stage(Stage stage) {
        List<Formula> nodes = Formula.inOrder(stage.formulas()).stream()
                .filter(node -> !numbers.containsKey(node))
                .toList();
        out.list(nodes, this::define);
        out.list(stage.variables(), this::variable);
        out.list(stage.rows(), this::row);
        objective(stage.objective());
        out.list(stage.expressions(), this::expression);
    }

    private void define(Formula node) {
        out.symbol(node.op());
        if (node.op() == Op.CONSTANT) {
            out.real(node.value());
        } else {
            out.int32(node.index()).reals(node.table()).list(node.arguments(), this::formula);
        }
        numbers.put(node, numbers.size());
    }

    private void formula(Formula formula) {
        out.int32(Objects.requireNonNull(numbers.get(formula)));
    }

    private void variable(Variable variable) {
        out.text(variable.name()).symbol(variable.player());
        formula(variable.lower());
        formula(variable.upper());
        out.real(variable.start()).flag(variable.helper()).flag(variable.integer());
    }

    private void row(Row row) {
        out.text(row.name()).symbol(row.player());
        linear(row.own());
        linear(row.linking());
        formula(row.lower());
        formula(row.upper());
        out.symbol(row.role());
    }

    private void expression(NamedExpression expression) {
        out.text(expression.name());
        linear(expression.own());
        linear(expression.linking());
        formula(expression.constant());
    }

    private void linear(Linear linear) {
        out.ints(linear.columns());
        for (Formula coefficient : linear.coefficients()) {
            formula(coefficient);
        }
    }

    private void objective(Objective objective) {
        formula(objective.constant());
        linear(objective.linear());
        out.list(objective.products(), product -> {
            out.int32(product.left()).int32(product.right());
            formula(product.coefficient());
        });
        out.list(objective.atoms(), this::atom);
    }

    private void atom(Atom atom) {
        out.symbol(atom.kind());
        formula(atom.weight());
        linear(atom.argument());
        formula(atom.offset());
        out.real(atom.parameter()).text(atom.place());
    }
}
