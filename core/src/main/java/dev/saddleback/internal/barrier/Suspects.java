package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.StandardForm.Bound;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.questions.Suspect;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names what makes a problem infeasible or unbounded, from the solution of the problem that tests for it. */
public final class Suspects {
    private static final int MOST_NAMES = 6;

    private Suspects() {}

    /**
     * Notes the block's worst lane. In the elastic problem, its rank is the largest violation, and its text lists the
     * constraints in conflict. Otherwise it is the largest variable that has no bound on its side, with its sign.
     */
    public static List<Suspect> of(Iterate at, int[] scenarios, Scratch scratch) {
        StandardForm form = at.form;
        double[] size = scratch.filled(0, at.n);
        for (int e = form.elastic ? form.variables : 0; e < (form.elastic ? form.size : form.own); e++) {
            Lanes.raise(size, at.v[e], at.n);
        }
        int lane = 0;
        for (int s = 1; s < at.n; s++) {
            lane = size[s] > size[lane] ? s : lane;
        }
        if (at.n == 0 || !(size[lane] > 0)) {
            return List.of();
        }
        return List.of(
                form.elastic
                        ? new Suspect(scenarios[lane], size[lane], conflict(at, lane, size[lane]))
                        : runaway(at, lane, scenarios[lane]));
    }

    /** The violated rows, and the bounds that hold against them: together, a Farkas certificate. */
    private static String conflict(Iterate at, int lane, double largest) {
        StandardForm form = at.form;
        Set<String> names = new LinkedHashSet<>();
        IntStream.range(form.variables, form.size)
                .filter(e -> Math.abs(at.v[e][lane]) > 0.02 * largest)
                .boxed()
                .sorted(Comparator.comparingDouble(e -> -Math.abs(at.v[e][lane])))
                .forEach(e -> names.add(form.names.get(e)));
        for (int k = 0; k < form.bounds.size(); k++) {
            Bound bound = form.bounds.get(k);
            if (bound.variable() < form.own && at.multipliers[k][lane] > 0.02 * largest) {
                names.add("the " + (bound.side() > 0 ? "lower" : "upper") + " bound of "
                        + form.names.get(bound.variable()));
            }
        }
        String listed = names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
        return names.size() > MOST_NAMES ? listed + " and " + (names.size() - MOST_NAMES) + " more" : listed;
    }

    private static Suspect runaway(Iterate at, int lane, int scenario) {
        double[] size = new double[at.form.variables];
        for (int j = 0; j < at.form.own; j++) {
            size[j] = at.v[j][lane];
        }
        for (Bound bound : at.form.bounds) {
            size[bound.variable()] *= bound.side() * size[bound.variable()] < 0 ? 0 : 1;
        }
        for (Bound pin : at.form.pins) {
            size[pin.variable()] = 0;
        }
        int worst = 0;
        for (int j = 1; j < at.form.own; j++) {
            worst = Math.abs(size[j]) > Math.abs(size[worst]) ? j : worst;
        }
        return new Suspect(scenario, size[worst], at.form.names.get(worst));
    }
}
