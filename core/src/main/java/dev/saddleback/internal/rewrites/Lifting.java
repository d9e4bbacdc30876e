package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Convexity;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Rewrites a stage so that its objective is smooth and sparse, with extra variables and rows after its own. */
public final class Lifting {
    private final List<Variable> variables;
    private final List<Row> rows;
    private final Map<Integer, Formula> linear;
    private final List<Atom> atoms = new ArrayList<>();
    private Formula constant;

    private Lifting(Stage stage) {
        variables = new ArrayList<>(stage.variables());
        rows = new ArrayList<>(stage.rows());
        linear = stage.objective().linear().terms();
        constant = stage.objective().constant();
    }

    /** The only nonsmooth atoms may be absolute values that are convex for their player. */
    public static Stage of(Stage stage) {
        Lifting lifting = new Lifting(stage);
        for (Atom atom : stage.objective().atoms()) {
            lifting.lift(atom);
        }
        return new Stage(
                lifting.variables,
                lifting.rows,
                new Objective(
                        lifting.constant,
                        Linear.of(lifting.linear),
                        stage.objective().products(),
                        lifting.atoms));
    }

    private void lift(Atom atom) {
        Set<Player> players = EnumSet.noneOf(Player.class);
        for (int j : atom.argument().columns()) {
            players.add(variables.get(j).player());
        }
        Player player = players.contains(Player.MAX) ? Player.MAX : Player.MIN;
        String name = "the " + atom.kind().label() + " term at " + atom.place();
        Map<Integer, Formula> terms = atom.argument().terms();
        Formula weight = atom.weight();
        if (weight.is(0)) {
            return;
        }
        if (!atom.kind().smooth() && players.isEmpty()) {
            constant =
                    constant.plus(weight.times(atom.kind().level(atom.offset().value(), atom.parameter())));
            return;
        }
        if (atom.kind() == Atom.Kind.ABS) {
            // |a| = p + q, where a = p - q.
            for (int sign : new int[] {-1, 1}) {
                terms.put(variables.size(), Formula.of(sign));
                linear.put(variables.size(), weight);
                variables.add(Variable.free(name, player).within(Formula.ZERO, Formula.INFINITY));
            }
        } else if (players.size() == 1 && terms.size() > Convexity.SHORT && !(player.sign() * weight.value() < 0)) {
            // Expanded, a function of a long sum would be a dense block.
            terms.put(variables.size(), Formula.of(-1));
            atoms.add(new Atom(
                    atom.kind(),
                    weight,
                    Linear.of(variables.size(), Formula.ONE),
                    Formula.ZERO,
                    atom.parameter(),
                    atom.place()));
            variables.add(Variable.free(name, player));
        } else {
            atoms.add(atom);
            return;
        }
        Formula limit = atom.offset().times(-1);
        rows.add(new Row(name, player, Linear.of(terms), Linear.NONE, limit, limit));
    }
}
