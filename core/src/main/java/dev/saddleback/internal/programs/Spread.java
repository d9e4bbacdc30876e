package dev.saddleback.internal.programs;

import dev.saddleback.Outcomes;
import dev.saddleback.Sampling;
import dev.saddleback.Status;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.rounds.Recipe;
import dev.saddleback.internal.rounds.Tally;
import dev.saddleback.internal.shards.Report;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/** The statistics in the tally of a {@link Report}. */
final class Spread {
    private final Tally tally;
    private final double[] sums;
    private final Recipe recipe;
    private final double firstValue;
    private final double centre;

    Spread(Tally tally, Recipe recipe, double firstValue, double centre) {
        this.tally = tally;
        this.recipe = recipe;
        this.firstValue = firstValue;
        this.centre = centre;
        sums = tally.sums(Report.BINDING + Inequality.of(recipe.stage()).size());
    }

    /** The 97.5% or 95% point of Student's distribution, for the mean of this many observations. */
    static double student(double level, double observations) {
        return observations < 2 ? Double.NaN : new TDistribution(observations - 1).inverseCumulativeProbability(level);
    }

    int count(int place) {
        return (int) sums[place];
    }

    double meanRecourse() {
        return centre + shift();
    }

    /** With every scenario solved, the probabilities count as written; otherwise the solved ones are rescaled. */
    double objective() {
        boolean whole = count(Report.INFEASIBLE) + count(Report.FAILED) == 0;
        return count(Report.SOLVED) == 0 && !whole
                ? Double.NaN
                : firstValue + meanRecourse() * (whole ? probability() : 1);
    }

    double deviation() {
        return probability() > 0
                ? Math.sqrt(Math.max(0, sums[Report.MOMENTS + 2] / probability() - shift() * shift()))
                : 0;
    }

    double usableSpread() {
        return Math.max(deviation(), 1e-7 * Math.abs(meanRecourse()) + 1e-100);
    }

    /**
     * Half the width of the 95% interval. Stratified points are not independent, so their interval comes from the means
     * of independently scrambled batches. A whole finite distribution has no sampling error.
     */
    double halfWidth() {
        if (recipe.shards() == 0 || recipe.scenarios() instanceof Scenarios.Enumerated) {
            return 0;
        }
        double count = sums[Report.SOLVED];
        double squares = sums[Report.MOMENTS + 5]
                - 2 * shift() * sums[Report.MOMENTS + 4]
                + shift() * shift() * sums[Report.MOMENTS + 3];
        if (recipe.scenarios() instanceof Scenarios.Drawn drawn && drawn.sampling() != Sampling.MC) {
            count = drawn.batches();
            squares = 0;
            for (int at = Report.BATCHES; at < Report.BATCHES + 2 * drawn.batches(); at += 2) {
                squares += Math.pow(sums[at + 1] - shift() * sums[at], 2);
            }
        }
        return student(0.975, count) * Math.sqrt(Math.max(0, squares) * count / (count - 1)) / probability();
    }

    /** The first few scenarios that ended so, counted from 1. */
    List<Integer> scenarios(Status status) {
        return tally.notes().stream()
                .filter(note -> note.text().equals(status.name()))
                .map(note -> note.scenario() + 1)
                .toList();
    }

    Optional<Outcomes> outcomes() {
        if (count(Report.SOLVED) == 0) {
            return Optional.empty();
        }
        int[] bins = IntStream.range(0, Report.BINS)
                .map(bin -> Report.HISTOGRAM + 2 * bin)
                .filter(at -> sums[at] > 0)
                .toArray();
        double[] values = new double[bins.length];
        double[] below = new double[bins.length];
        for (int k = 0; k < bins.length; k++) {
            values[k] = firstValue + centre + sums[bins[k] + 1] / sums[bins[k]];
            below[k] = (k == 0 ? 0 : below[k - 1]) + sums[bins[k]] / probability();
        }
        Map<Integer, Double> worst = new LinkedHashMap<>();
        for (Tally.Note note : tally.notes()) {
            if (note.rank() < Report.UNSOLVED / 2) {
                worst.put(note.scenario() + 1, firstValue + Double.parseDouble(note.text()));
            }
        }
        List<Inequality> rows = Inequality.of(recipe.stage());
        Map<String, Double> binding = new LinkedHashMap<>();
        Set<String> bounds = new HashSet<>();
        IntStream.range(0, rows.size())
                .filter(r -> sums[Report.BINDING + r] > 0 && rows.get(r).role().shown())
                .boxed()
                .sorted(Comparator.comparingDouble(r -> -sums[Report.BINDING + r]))
                .forEach(r -> binding.put(rows.get(r).name(), Math.min(1, sums[Report.BINDING + r] / probability())));
        rows.stream()
                .filter(row -> row.role() == Row.Role.BOUND && binding.containsKey(row.name()))
                .forEach(row -> bounds.add(row.name()));
        return Optional.of(new Histogram(
                values,
                below,
                Collections.unmodifiableMap(worst),
                Collections.unmodifiableMap(binding),
                Set.copyOf(bounds)));
    }

    private double probability() {
        return sums[Report.MOMENTS];
    }

    private double shift() {
        return probability() > 0 ? sums[Report.MOMENTS + 1] / probability() : 0;
    }
}
