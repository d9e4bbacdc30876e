package dev.saddleback.internal.rewrites;

import dev.saddleback.Risk;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Attitude;
import dev.saddleback.internal.model.FixedRateMeasure;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Tail;
import dev.saddleback.internal.model.TwoStage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * States a risk as an expectation, with a linear stage 2 objective in rows. Tails follow Rockafellar and Uryasev. For a loss Z, each tail becomes the least
 * t + E[u] / (1 - level) with u >= Z - t and u >= 0, where t is a first-stage helper. The worst case has no u. Each {@link FixedRateMeasure} has a t too.
 *
 * @param problem neutral in its risk, with the same constraints across the scenarios
 * @param value the second-stage helper that equals Z, if the problem has such constraints or a smooth measure; or else -1
 */
public record RiskRows(TwoStage problem, int value) {
    /**
     * Beside constraints across the scenarios, none can be solved again on its own. The mean then has at least this
     * weight, which makes the recourse outside the tail optimal, and moves the objective by less than its tolerance.
     */
    private static final double LEAST_MEAN = 1e-7;

    /** Why the second stage's value cannot stand in a row, as a clause. */
    public static Optional<String> objection(TwoStage problem) {
        Stage second = problem.second();
        if (second.variables().stream().anyMatch(variable -> variable.player() != problem.cautious())) {
            return Optional.of("stage 2 has a variable of the other player");
        }
        boolean linear = second.objective().products().isEmpty()
                && second.objective().atoms().isEmpty()
                && !(problem.source() instanceof Scenarios.Callback callback
                        && callback.shape().smooth());
        return linear ? Optional.empty() : Optional.of("the stage 2 objective is not linear");
    }

    public static RiskRows of(TwoStage problem, List<Tail> tails, List<FixedRateMeasure> fixedRates) {
        Player player = problem.cautious();
        int sign = player.sign();
        Extension first = new Extension(problem.first());
        Extension second = new Extension(problem.second());
        boolean spanned = !problem.attitude().constraints().isEmpty();
        ProbabilityMass masses = ProbabilityMass.of(problem.source());
        Map<Double, Double> weights = new TreeMap<>();
        tails.forEach(tail -> weights.merge(masses.level(tail.level()), tail.weight(), Double::sum));
        second.scale(Math.max(weights.getOrDefault(0.0, 0.0), spanned ? LEAST_MEAN : 0));
        weights.remove(0.0);
        Linear loss = problem.second().objective().linear().times(sign);
        Formula offset = problem.second().objective().constant().times(-sign);
        int value = -1;
        if (spanned || !fixedRates.isEmpty()) {
            value = second.free("the scenario's value", player, 0);
            Map<Integer, Formula> terms = loss.terms();
            terms.put(value, Formula.of(-sign));
            second.row("the scenario's value", player, terms, Linear.NONE, offset, offset);
            loss = Linear.of(value, Formula.of(sign));
            offset = Formula.ZERO;
        }
        for (Map.Entry<Double, Double> tail : weights.entrySet()) {
            double level = tail.getKey();
            String name = level == 1 ? "the worst outcome" : "the tail of cvar(" + level + ")";
            int threshold = first.free(name, player, sign * tail.getValue());
            Map<Integer, Formula> terms = loss.terms();
            if (level < 1) {
                double cost = sign * tail.getValue() / ((1 - level) * masses.total());
                terms.put(second.helper(name, player, 0, Double.POSITIVE_INFINITY, cost), Formula.of(-1));
            }
            second.row(name, player, terms, Linear.of(threshold, Formula.of(-1)), Formula.MINUS_INFINITY, offset);
        }
        for (FixedRateMeasure smooth : fixedRates) {
            add(smooth, player, value, masses.total(), first, second);
        }
        return new RiskRows(
                problem.extended(
                        first.stage(),
                        second.stage(),
                        new Attitude(Risk.mean(), problem.attitude().constraints())),
                value);
    }

    /** With t = centre + shift, the helper v is f's argument, and for the second f one more than that. */
    private static void add(
            FixedRateMeasure smooth, Player player, int value, double mass, Extension first, Extension second) {
        String name = "the risk measure";
        double weight = player.sign() * smooth.weight();
        double unit = 1 / smooth.rate();
        int shift = first.free(name, player, weight);
        first.constant(weight * (smooth.centre() + unit * (smooth.radius() - (smooth.exponential() ? 1 : 0.5))));
        int v = second.free(name, player, 0);
        Map<Integer, Formula> terms = new TreeMap<>(Map.of(value, Formula.of(player.sign()), v, Formula.of(-unit)));
        Formula side = Formula.of(smooth.exponential() ? smooth.centre() : smooth.centre() - unit);
        second.row(
                name,
                player,
                terms,
                Linear.of(shift, Formula.of(-1)),
                smooth.exponential() ? side : Formula.MINUS_INFINITY,
                side);
        if (smooth.exponential()) {
            second.atom(new Atom(
                    Atom.Kind.EXP, Formula.of(weight * unit / mass), Linear.of(v, Formula.ONE), Formula.ZERO, 0, name));
        } else {
            second.product(v, v, weight * unit / (2 * mass));
        }
    }
}
