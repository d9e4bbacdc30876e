package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.model.Attitude;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Spanning;
import dev.saddleback.internal.model.TwoStage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * Moves the constraints that span the scenarios into the objective. Each side gets a multiplier m, a first-stage helper
 * of the other player, and the objective gains m (E[left side] - side). The second stage sees m through a copy.
 */
public final class Lagrangian {
    /** A given price may move by this share, so that a scenario that is indifferent at it helps to meet the constraint. */
    private static final double LEEWAY = 1e-4;

    /** Where a constraint's multipliers may lie, in the sign of its dual. */
    public record Interval(double lower, double upper) {
        public static final Interval FREE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        /** Around a price. The least width makes a constraint that costs nothing still prefer to hold. */
        public static Interval around(double price, double least) {
            double width = LEEWAY * Math.abs(price) + least;
            return new Interval(price - width, price + width);
        }
    }

    /** The second-stage objective gained {@code coefficient * z[copy] * z[column]}. */
    public record Charge(int copy, int column, double coefficient) {}

    private record Multiplier(String name, int column) {}

    private final Extension first;
    private final Extension second;

    private final List<Multiplier> multipliers = new ArrayList<>();
    private final List<Charge> charges = new ArrayList<>();
    private final TwoStage problem;

    public Lagrangian(TwoStage stated, Function<Spanning, Interval> duals) {
        TwoStage given = MeanRows.of(stated);
        first = new Extension(given.first());
        second = new Extension(given.second());

        for (Spanning constraint : given.attitude().constraints()) {
            add(constraint, duals.apply(constraint));
        }
        problem = given.extended(
                first.stage(), second.stage(), new Attitude(given.attitude().risk(), List.of()));
    }

    public TwoStage problem() {
        return problem;
    }

    public List<Charge> charges() {
        return List.copyOf(charges);
    }

    /** How fast the objective grows with each constraint's side, from a solution of {@link #problem}. */
    public Map<String, Double> duals(double[] point) {
        Map<String, Double> duals = new LinkedHashMap<>();
        multipliers.forEach(one -> duals.merge(one.name, 0.0 - point[one.column], Double::sum));
        return duals;
    }

    private void add(Spanning constraint, Interval duals) {
        Map<Integer, Double> left = new TreeMap<>();
        for (Spanning.Term term : constraint.terms()) {
            left.put(term.column(), term.weight());
        }
        if (constraint.lower() == constraint.upper()) {
            side(constraint, left, constraint.upper(), -duals.upper, -duals.lower);
            return;
        }
        for (int outwards : new int[] {-1, 1}) {
            double side = outwards > 0 ? constraint.upper() : constraint.lower();
            // The min player's upper side has m >= 0, and a change of player or of side changes the sign.
            DoubleUnaryOperator clamp =
                    m -> outwards * constraint.player().sign() > 0 ? Math.max(0, m) : Math.min(0, m);
            if (Double.isFinite(side)) {
                side(constraint, left, side, clamp.applyAsDouble(-duals.upper), clamp.applyAsDouble(-duals.lower));
            }
        }
    }

    private void side(Spanning constraint, Map<Integer, Double> left, double side, double least, double most) {
        Player other = constraint.player() == Player.MIN ? Player.MAX : Player.MIN;
        String name = "the price of " + constraint.name();
        int multiplier = first.helper(name, other, least, most, -side);
        int copy = second.free(name, other, 0);
        second.row(
                name,
                other,
                Map.of(copy, Formula.ONE),
                Linear.of(multiplier, Formula.of(-1)),
                Formula.ZERO,
                Formula.ZERO);
        left.forEach((column, weight) -> {
            second.product(copy, column, weight);
            charges.add(new Charge(copy, column, weight));
        });
        multipliers.add(new Multiplier(constraint.name(), multiplier));
    }
}
