package dev.saddleback.internal.wire;

import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.NamedExpression;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** Reads what {@link StageWriter} wrote. Formulas that were one object are one object again. */
final class StageReader {
    private final Input in;
    private final List<Formula> formulas = new ArrayList<>(StageWriter.WELL_KNOWN);

    private StageReader(Input in) {
        this.in = in;
    }

    static Stage read(Input in) {
        return new StageReader(in).stage();
    }

    private Stage stage() {
        for (int left = in.length(1); left > 0; left--) {
            formulas.add(definition());
        }
        return new Stage(
                in.list(this::variable),
                in.list(this::row),
                objective(),
                in.list(() -> new NamedExpression(in.text(), linear(), linear(), formula())));
    }

    private Formula definition() {
        Op op = in.symbol(Op.class);
        return op == Op.CONSTANT
                ? new Formula(op, in.real(), 0, Formula.ZERO.table(), List.of())
                : new Formula(op, 0, in.int32(), in.reals(), List.copyOf(in.list(this::formula)));
    }

    private Formula formula() {
        return formulas.get(in.int32());
    }

    private Variable variable() {
        return new Variable(in.text(), in.symbol(Player.class), formula(), formula(), in.real(), in.flag(), in.flag());
    }

    private Row row() {
        return new Row(
                in.text(),
                in.symbol(Player.class),
                linear(),
                linear(),
                formula(),
                formula(),
                in.symbol(Row.Role.class));
    }

    private Linear linear() {
        int[] columns = in.ints();
        Formula[] coefficients = new Formula[columns.length];
        for (int k = 0; k < columns.length; k++) {
            coefficients[k] = formula();
        }
        return new Linear(columns, coefficients);
    }

    private Objective objective() {
        return new Objective(
                formula(),
                linear(),
                in.list(() -> new Product(in.int32(), in.int32(), formula())),
                in.list(this::atom));
    }

    private Atom atom() {
        return new Atom(in.symbol(Atom.Kind.class), formula(), linear(), formula(), in.real(), in.text());
    }
}
