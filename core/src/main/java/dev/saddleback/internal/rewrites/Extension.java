package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A stage that gains helper variables and rows after its own. */
public final class Extension {
    private final Stage stage;
    private final List<Variable> variables;
    private final List<Row> rows;
    private final Map<Integer, Formula> costs;
    private final List<Product> products;
    private final List<Atom> atoms;
    private Formula constant;

    public Extension(Stage stage) {
        this.stage = stage;
        variables = new ArrayList<>(stage.variables());
        rows = new ArrayList<>(stage.rows());
        costs = stage.objective().linear().terms();
        products = new ArrayList<>(stage.objective().products());
        atoms = new ArrayList<>(stage.objective().atoms());
        constant = stage.objective().constant();
    }

    /** Adds a helper with this cost, and gives its column. */
    public int helper(String name, Player player, double lower, double upper, double cost) {
        costs.put(variables.size(), Formula.of(cost));
        variables.add(Variable.helper(name, player).within(Formula.of(lower), Formula.of(upper)));
        return variables.size() - 1;
    }

    public int free(String name, Player player, double cost) {
        return helper(name, player, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, cost);
    }

    public void row(
            String name, Player player, Map<Integer, Formula> own, Linear linking, Formula lower, Formula upper) {
        rows.add(new Row(name, player, Linear.of(own), linking, lower, upper, Row.Role.HELPER));
    }

    public void product(int i, int j, double coefficient) {
        products.add(new Product(Math.min(i, j), Math.max(i, j), Formula.of(coefficient)));
    }

    void atom(Atom atom) {
        atoms.add(atom);
    }

    void constant(double more) {
        constant = constant.plus(Formula.of(more));
    }

    /** Multiplies the constant and the linear terms of the objective so far. */
    void scale(double factor) {
        costs.replaceAll((column, cost) -> cost.times(factor));
        constant = constant.times(factor);
    }

    public Stage stage() {
        return new Stage(
                List.copyOf(variables),
                List.copyOf(rows),
                new Objective(constant, Linear.of(costs), List.copyOf(products), List.copyOf(atoms)),
                stage.expressions());
    }
}
