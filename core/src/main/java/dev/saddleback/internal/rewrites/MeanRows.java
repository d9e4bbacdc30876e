package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.model.Attitude;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Spanning;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes the constraints that span the scenarios with expectations alone. */
public final class MeanRows {
    private MeanRows() {}

    /** Each term of the result has the level 0, and its weight is that of a sum with the probabilities as written. */
    public static TwoStage of(TwoStage given) {
        Extension first = new Extension(given.first());
        Extension second = new Extension(given.second());
        ProbabilityMass masses = ProbabilityMass.of(given.source());
        List<Spanning> constraints = new ArrayList<>();
        for (Spanning row : given.attitude().constraints()) {
            List<Spanning.Term> terms = new ArrayList<>();
            for (Spanning.Term term : row.terms()) {
                int column = term.level() == 0
                        ? term.column()
                        : tail(row, term.column(), masses.level(term.level()), first, second);
                terms.add(new Spanning.Term(term.weight() / masses.total(), 0, column, term.data()));
            }
            constraints.add(new Spanning(row.name(), row.player(), terms, row.lower(), row.upper()));
        }
        return given.extended(first.stage(), second.stage(), new Attitude(given.risk(), constraints));
    }

    /** The left side of such a constraint in the {@link ExtensiveForm} of these stages. */
    public static Linear extensive(Spanning row, Stage first, Stage second, List<ExtensiveForm.Branch> branches) {
        Map<Integer, Formula> terms = new LinkedHashMap<>();
        for (int k = 0; k < branches.size(); k++) {
            for (Spanning.Term term : row.terms()) {
                terms.put(
                        first.size() + k * second.size() + term.column(),
                        Formula.of(term.weight() * branches.get(k).probability()));
            }
        }
        return Linear.of(terms);
    }

    /** A helper v whose least expectation, over a first-stage t, is the tail's mean: v >= t + max(0, z - t) / (1 - level). */
    private static int tail(Spanning row, int column, double level, Extension first, Extension second) {
        Player player = row.player();
        String name = "the tail in " + row.name();
        int threshold = first.free(name, player, 0);
        int bound = second.free(name, player, 0);
        second.row(
                name,
                player,
                Map.of(bound, Formula.ONE),
                Linear.of(threshold, Formula.of(-1)),
                Formula.ZERO,
                Formula.INFINITY);
        Map<Integer, Formula> terms = new TreeMap<>(Map.of(column, Formula.of(-1), bound, Formula.of(1 - level)));
        second.row(name, player, terms, Linear.of(threshold, Formula.of(level)), Formula.ZERO, Formula.INFINITY);
        return bound;
    }
}
