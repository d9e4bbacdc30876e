package dev.saddleback.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * {@code own + linking + constant}, which results report beside the variables of its stage.
 *
 * @param linking over the first-stage variables, in the second stage
 */
public record NamedExpression(String name, Linear own, Linear linking, Formula constant) {
    /** The constant, then the coefficients. */
    public List<Formula> formulas() {
        List<Formula> all = new ArrayList<>(List.of(constant));
        Collections.addAll(all, own.coefficients());
        Collections.addAll(all, linking.coefficients());
        return all;
    }
}
