package dev.saddleback.internal.first;

import dev.saddleback.ProximalOperator;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.prox.Hinge;
import dev.saddleback.internal.prox.InBall;
import dev.saddleback.internal.prox.Kink;
import dev.saddleback.internal.prox.Piecewise;
import dev.saddleback.internal.prox.Polyhedral;
import dev.saddleback.internal.prox.Prox;
import dev.saddleback.internal.prox.Sensitivity;
import dev.saddleback.internal.prox.Separable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One player's part of the first stage.
 *
 * @param columns the positions of its variables
 * @param prox the paper's f or g, with the feasible set
 */
public record Side(Player player, int[] columns, Prox prox) {
    /** Every nonconvex kink must be of one variable, which no constraint, ball or other kink joins to another. */
    public static Side of(FirstStage first, Player player) {
        int[] columns = first.columns(player);
        ProximalOperator own = first.java().operators().get(player);
        if (own != null) {
            return new Side(player, columns, Prox.of(own));
        }
        List<List<Kink>> kinks = new ArrayList<>();
        for (int k = 0; k < columns.length; k++) {
            kinks.add(new ArrayList<>());
        }
        List<Hinge> hinges = new ArrayList<>();
        for (Atom atom : first.stage().objective().atoms()) {
            Linear argument = atom.argument();
            double weight = player.sign() * atom.weight().value();
            if (atom.kind().smooth() || argument.size() == 0 || weight == 0 || first.player(atom) != player) {
                continue;
            }
            double offset = atom.offset().value();
            if (argument.size() == 1) {
                double slope = argument.coefficients()[0].value();
                kinks.get(Arrays.binarySearch(columns, argument.columns()[0]))
                        .add(new Kink(atom.kind(), weight, slope, -offset / slope + 0.0, atom.parameter()));
            } else {
                hinges.add(hinge(argument, columns, -offset, -offset, weight));
            }
        }
        for (Row row : first.stage().rows()) {
            if (row.player() == player && row.own().size() > 0) {
                hinges.add(hinge(
                        row.own(), columns, row.lower().value(), row.upper().value(), Double.POSITIVE_INFINITY));
            }
        }
        List<Piecewise> parts = new ArrayList<>();
        for (int k = 0; k < columns.length; k++) {
            parts.add(new Piecewise(first.lower(columns[k]), first.upper(columns[k]), kinks.get(k)));
        }
        Prox prox = hinges.isEmpty() ? new Separable(parts) : new Polyhedral(new Separable(parts), hinges);
        JavaTerms.Ball ball = first.java().balls().get(player);
        return new Side(player, columns, ball == null ? prox : new InBall(prox, ball.centre(), ball.radius()));
    }

    public double[] of(double[] whole) {
        return Vectors.part(whole, columns);
    }

    /** The whole point with this player's variables replaced. */
    public double[] into(double[] whole, double[] part) {
        return Vectors.with(whole, columns, part);
    }

    /** What this player's nonsmooth terms add to the objective. */
    public double value(double[] whole) {
        return player.sign() * prox.value(of(whole));
    }

    /** This player's variables after a proximal gradient step: down for the min player, up for the max player. */
    public double[] step(double[] whole, double[] gradient, double[] steps) {
        return prox.prox(Vectors.plus(of(whole), -player.sign(), Vectors.times(steps, of(gradient))), steps);
    }

    public double[] step(double[] whole, double[] gradient, double step) {
        return step(whole, gradient, Vectors.filled(columns.length, step));
    }

    /** That of the same step. Its last hinges are the player's rows that have a variable. */
    public Sensitivity sensitivity(double[] whole, double[] gradient, double[] steps) {
        return prox.sensitivity(Vectors.plus(of(whole), -player.sign(), Vectors.times(steps, of(gradient))), steps);
    }

    /** The steps that suit these curvatures of all first-stage variables, as far as the operator allows. */
    public double[] steps(double[] curvatures) {
        double[] steps = of(curvatures);
        double most = Lanes.largest(steps, steps.length);
        for (int k = 0; k < steps.length; k++) {
            steps[k] = 1 / (prox.isotropic() ? most : steps[k]);
        }
        return steps;
    }

    private static Hinge hinge(Linear linear, int[] columns, double lower, double upper, double weight) {
        int[] own = new int[linear.size()];
        for (int k = 0; k < own.length; k++) {
            own[k] = Arrays.binarySearch(columns, linear.columns()[k]);
        }
        return new Hinge(
                own, Formula.values(Arrays.asList(linear.coefficients())).constants(), lower, upper, weight);
    }
}
