package dev.saddleback.formats.internal;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Attitude;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Stage;
import java.util.ArrayList;
import java.util.List;

/**
 * A problem without its scenarios.
 *
 * @param columns the random values, by their {@link Formula#random} column
 */
public record Compiled(
        Stage first,
        Stage second,
        List<Column> columns,
        List<Requirement> requirements,
        List<String> notes,
        Attitude attitude) {
    public Compiled(Stage first, Stage second, List<Column> columns, List<String> notes) {
        this(first, second, columns, List.of(), notes, Attitude.NEUTRAL);
    }

    public Compiled with(Attitude other) {
        return new Compiled(first, second, columns, requirements, notes, other);
    }

    /**
     * A random value, by the name that heads its column in a table.
     *
     * @param family its name without the subscripts
     * @param infinity the sign of an infinite outcome that the model lists for it, or 0
     */
    public record Column(String name, String family, List<String> subscripts, Place place, int infinity) {
        public Column(String name, Place place) {
            this(name, name, List.of(), place, 0);
        }
    }

    /** The nodes of the second stage that are random values. */
    public List<Formula> randomValues() {
        List<Formula> varying = new ArrayList<>();
        for (Formula formula : second.formulas()) {
            if (!formula.isConstant()) {
                varying.add(formula);
            }
        }
        List<Formula> values = new ArrayList<>();
        for (Formula node : Formula.inOrder(varying)) {
            if (node.op() == Op.RANDOM) {
                values.add(node);
            }
        }
        return values;
    }
}
