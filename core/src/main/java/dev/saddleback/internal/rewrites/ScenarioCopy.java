package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Variable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * One scenario's copy of the parts of a second stage.
 *
 * @param numbers gives each coefficient in that scenario
 * @param offset the position of its first variable
 * @param weight the factor on its objective
 * @param suffix follows each name
 */
record ScenarioCopy(UnaryOperator<Formula> numbers, int offset, double weight, String suffix) {
    Variable of(Variable variable) {
        return variable.named(variable.name() + suffix)
                .within(numbers.apply(variable.lower()), numbers.apply(variable.upper()));
    }

    Row of(Row row) {
        return new Row(
                row.name() + suffix,
                row.player(),
                of(row.own(), offset, 1),
                of(row.linking(), 0, 1),
                numbers.apply(row.lower()),
                numbers.apply(row.upper()),
                row.role());
    }

    Objective of(Objective objective) {
        return new Objective(
                weighted(objective.constant()),
                of(objective.linear(), offset, weight),
                objective.products().stream()
                        .map(term ->
                                new Product(offset + term.left(), offset + term.right(), weighted(term.coefficient())))
                        .toList(),
                objective.atoms().stream()
                        .map(atom -> new Atom(
                                atom.kind(),
                                weighted(atom.weight()),
                                of(atom.argument(), offset, 1),
                                numbers.apply(atom.offset()),
                                atom.parameter(),
                                atom.place()))
                        .toList());
    }

    private Formula weighted(Formula formula) {
        return numbers.apply(formula).times(weight);
    }

    private Linear of(Linear linear, int shift, double factor) {
        Map<Integer, Formula> terms = new LinkedHashMap<>();
        for (int k = 0; k < linear.size(); k++) {
            terms.put(
                    shift + linear.columns()[k],
                    numbers.apply(linear.coefficients()[k]).times(factor));
        }
        return Linear.of(terms);
    }
}
