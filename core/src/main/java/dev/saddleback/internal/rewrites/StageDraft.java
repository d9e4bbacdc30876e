package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A first stage being put together, or changed for a subproblem. */
public final class StageDraft {
    private final List<Variable> variables;
    private final List<Row> rows;
    private final Map<Integer, Formula> linear;
    private final List<Product> products;
    private final List<Atom> atoms;
    private Formula constant;

    public StageDraft(Stage stage) {
        variables = new ArrayList<>(stage.variables());
        rows = new ArrayList<>(stage.rows());
        linear = stage.objective().linear().terms();
        products = new ArrayList<>(stage.objective().products());
        atoms = new ArrayList<>(stage.objective().atoms());
        constant = stage.objective().constant();
    }

    public List<Row> rows() {
        return rows;
    }

    public List<Atom> atoms() {
        return atoms;
    }

    /** Adds weight (terms + offset) to the objective. */
    public void addAffine(double weight, Linear terms, double offset) {
        for (int k = 0; k < terms.size(); k++) {
            linear.merge(terms.columns()[k], terms.coefficients()[k].times(weight), Formula::plus);
        }
        constant = constant.plus(Formula.of(weight * offset));
    }

    public void addProduct(int i, int j, double coefficient) {
        if (coefficient != 0) {
            products.add(new Product(Math.min(i, j), Math.max(i, j), Formula.of(coefficient)));
        }
    }

    /** Narrows a variable's bounds to these. */
    public void narrow(int j, double lower, double upper) {
        Variable old = variables.get(j);
        variables.set(
                j,
                old.within(
                        Formula.of(Math.max(lower, old.lower().value())),
                        Formula.of(Math.min(upper, old.upper().value()))));
    }

    public Stage stage() {
        return new Stage(
                List.copyOf(variables),
                List.copyOf(rows),
                new Objective(constant, Linear.of(linear), List.copyOf(products), List.copyOf(atoms)));
    }
}
