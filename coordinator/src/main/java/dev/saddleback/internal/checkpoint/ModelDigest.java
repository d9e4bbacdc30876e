package dev.saddleback.internal.checkpoint;

import dev.saddleback.ScenarioCallback;
import dev.saddleback.Shape;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.wire.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The bytes of a model that go into its {@link Fingerprint}. They are part of checkpoint format 1, and owe nothing to
 * the codec of messages. A new trait of models adds bytes only to those that have it, so that the others keep theirs.
 * What steers no iterate is left out: where terms were written, labels, and named expressions.
 */
final class ModelDigest {
    /** The words of the format for the sources of scenarios. */
    private enum Source {
        DRAWN,
        ENUMERATED,
        TABLE,
        CALLBACK
    }

    private final Output out;
    private final IdentityHashMap<Formula, Integer> numbers = new IdentityHashMap<>();

    private ModelDigest(Output out) {
        this.out = out;
        for (Formula known : List.of(Formula.ZERO, Formula.ONE, Formula.INFINITY, Formula.MINUS_INFINITY)) {
            numbers.put(known, numbers.size());
        }
    }

    static void write(Output out, Stage stage) {
        new ModelDigest(out).stage(stage);
    }

    /** The caller says what stands for a callback. */
    static void write(Output out, Scenarios scenarios, Consumer<ScenarioCallback> callbacks) {
        out.int32(scenarios.count());
        if (scenarios instanceof Scenarios.Drawn drawn) {
            out.symbol(Source.DRAWN).int64(drawn.seed()).symbol(drawn.sampling());
            out.int32(drawn.stream()).int32(drawn.batches());
        } else if (scenarios instanceof Scenarios.Enumerated enumerated) {
            out.symbol(Source.ENUMERATED).list(enumerated.factors(), out::reals);
        } else if (scenarios instanceof Scenarios.Table table) {
            out.symbol(Source.TABLE).int32(table.first());
            out.list(Arrays.asList(table.columns()), out::reals).reals(table.probabilities());
        } else if (scenarios instanceof Scenarios.Callback code) {
            out.symbol(Source.CALLBACK);
            callbacks.accept(code.callback());
            Shape shape = code.shape();
            out.int32(shape.minVariables()).int32(shape.maxVariables());
            out.int32(shape.minRows()).int32(shape.maxRows());
            out.int32(shape.minEqualities()).int32(shape.maxEqualities()).flag(shape.smooth());
            out.int32(code.firstMin()).int32(code.firstMax());
            out.int32(code.first()).reals(code.probabilities());
        }
    }

    private void stage(Stage stage) {
        out.list(
                Formula.inOrder(coefficients(stage)).stream()
                        .filter(node -> !numbers.containsKey(node))
                        .toList(),
                this::define);
        out.list(stage.variables(), variable -> {
            out.text(variable.name()).symbol(variable.player());
            refer(variable.lower(), variable.upper());
            out.real(variable.start());
        });
        out.list(stage.rows(), row -> {
            out.text(row.name()).symbol(row.player());
            linear(row.own());
            linear(row.linking());
            refer(row.lower(), row.upper());
        });
        Objective objective = stage.objective();
        refer(objective.constant());
        linear(objective.linear());
        out.list(objective.products(), product -> {
            out.int32(product.left()).int32(product.right());
            refer(product.coefficient());
        });
        out.list(objective.atoms(), atom -> {
            out.symbol(atom.kind());
            refer(atom.weight());
            linear(atom.argument());
            refer(atom.offset());
            out.real(atom.parameter()).text("");
        });
    }

    /** In the order that numbers the formulas. */
    private static List<Formula> coefficients(Stage stage) {
        List<Formula> all = new ArrayList<>();
        stage.variables().forEach(variable -> Collections.addAll(all, variable.lower(), variable.upper()));
        for (Row row : stage.rows()) {
            Collections.addAll(all, row.lower(), row.upper());
            Collections.addAll(all, row.own().coefficients());
            Collections.addAll(all, row.linking().coefficients());
        }
        all.add(stage.objective().constant());
        Collections.addAll(all, stage.objective().linear().coefficients());
        stage.objective().products().forEach(product -> all.add(product.coefficient()));
        for (Atom atom : stage.objective().atoms()) {
            Collections.addAll(all, atom.weight(), atom.offset());
            Collections.addAll(all, atom.argument().coefficients());
        }
        return all;
    }

    private void define(Formula node) {
        out.symbol(node.op());
        if (node.isConstant()) {
            out.real(node.value());
        } else {
            out.int32(node.index()).reals(node.table()).list(node.arguments(), this::refer);
        }
        numbers.put(node, numbers.size());
    }

    private void linear(Linear linear) {
        out.ints(linear.columns());
        refer(linear.coefficients());
    }

    private void refer(Formula... formulas) {
        for (Formula formula : formulas) {
            out.int32(Objects.requireNonNull(numbers.get(formula)));
        }
    }
}
