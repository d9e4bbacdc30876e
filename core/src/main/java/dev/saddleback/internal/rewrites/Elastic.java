package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Tolerance;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** The test of feasibility: every row may be missed, through new variables whose sum is to be least. */
public final class Elastic {
    private Elastic() {}

    /** All of it is the min player's. The costs are left to whoever knows the rows' units. */
    public static Stage of(Stage stage) {
        List<Variable> variables = new ArrayList<>();
        for (Variable variable : stage.variables()) {
            variables.add(new Variable(variable.name(), Player.MIN, variable.lower(), variable.upper(), 0));
        }
        List<Row> rows = new ArrayList<>();
        for (Row row : stage.rows()) {
            Linear own = row.own();
            for (int side : new int[] {1, -1}) {
                if (!Tolerance.isMissing(side > 0 ? row.lower() : row.upper(), side)) {
                    own = own.with(variables.size(), Formula.of(side));
                    variables.add(Variable.helper(row.name(), Player.MIN).within(Formula.ZERO, Formula.INFINITY));
                }
            }
            rows.add(new Row(row.name(), Player.MIN, own, row.linking(), row.lower(), row.upper(), row.role()));
        }
        return new Stage(variables, rows, Objective.NONE);
    }
}
