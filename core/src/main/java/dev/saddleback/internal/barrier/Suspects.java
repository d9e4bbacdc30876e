package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.StandardForm.Bound;
import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.Suspect;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names what makes a problem infeasible, unbounded or hard, from a point of the formulation that shows it. */
final class Suspects {
    private static final int MOST_NAMES = 6;
    /** A multiplier below this share of the largest has no part in a conflict. */
    private static final double SHARE = 0.01;
    /** In a direction, a variable that gains nothing by itself ranks as if it gained this much. */
    private static final double NO_GAIN = 1e-9;

    private Suspects() {}

    /** The block's worst lane, if it has one. */
    static List<Suspect> of(Errors errors, int[] scenarios) {
        Iterate at = errors.at;
        Formulation formulation = at.form.formulation;
        int lane = -1;
        double worst = Double.NEGATIVE_INFINITY;
        for (int s = 0; s < at.n; s++) {
            double rank = formulation == Formulation.FEASIBILITY
                    ? largestPrice(at, s) + errors.objective[s] / (1 + errors.objective[s])
                    : formulation.isDirection()
                            ? -formulation.player().sign() * errors.objective[s]
                            : errors.relative(s);
            if (rank > worst) {
                worst = rank;
                lane = s;
            }
        }
        if (lane < 0) {
            return List.of();
        }
        if (formulation == Formulation.FEASIBILITY) {
            return worst > 0 ? List.of(new Suspect(scenarios[lane], worst, conflict(at, lane))) : List.of();
        }
        if (formulation.isDirection()) {
            return runaway(at, lane, scenarios[lane]);
        }
        int e = errors.worstEquation(lane);
        return e < 0 ? List.of() : List.of(new Suspect(scenarios[lane], worst, at.form.names.get(e)));
    }

    /** Of a row, or of a bound that the user wrote. */
    private static double largestPrice(Iterate at, int lane) {
        double largest = 0;
        for (int e = at.form.variables; e < at.form.size; e++) {
            largest = Math.max(largest, Math.abs(at.v[e][lane]));
        }
        for (int k = 0; k < at.multipliers.length && at.form.bounds.get(k).variable() < at.form.own; k++) {
            largest = Math.max(largest, Math.min(1, at.multipliers[k][lane]));
        }
        return largest;
    }

    /** The priced rows, and the bounds that hold against them: together, a Farkas certificate. */
    private static String conflict(Iterate at, int lane) {
        StandardForm form = at.form;
        double least = SHARE * largestPrice(at, lane);
        Set<String> names = new LinkedHashSet<>();
        IntStream.range(form.variables, form.size)
                .filter(e -> Math.abs(at.v[e][lane]) > least)
                .boxed()
                .sorted(Comparator.comparingDouble(e -> -Math.abs(at.v[e][lane])))
                .forEach(e -> names.add(form.names.get(e)));
        for (int k = 0; k < form.bounds.size(); k++) {
            Bound bound = form.bounds.get(k);
            if (bound.variable() < form.own && at.multipliers[k][lane] > least) {
                names.add("the " + (bound.side() > 0 ? "lower" : "upper") + " bound of "
                        + form.names.get(bound.variable()));
            }
        }
        String listed = names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
        return names.size() > MOST_NAMES ? listed + " and " + (names.size() - MOST_NAMES) + " more" : listed;
    }

    /** The variable that gains most along the direction. One of the user's is preferred to a helper. */
    private static List<Suspect> runaway(Iterate at, int lane, int scenario) {
        StandardForm form = at.form;
        int sign = form.formulation.player().sign();
        List<Suspect> found = List.of();
        double most = 0;
        for (int j = 0; j < form.own; j++) {
            double step = at.v[j][lane];
            double gain = Math.max(-sign * at.kkt.parts.linear().at(j, lane) * step, NO_GAIN * Math.abs(step));
            gain *= form.user.variables().get(j).helper() ? NO_GAIN * NO_GAIN : 1;
            if (form.signs[j] == sign && gain > most) {
                most = gain;
                found = List.of(new Suspect(scenario, Math.copySign(gain, step), form.names.get(j)));
            }
        }
        return found;
    }
}
