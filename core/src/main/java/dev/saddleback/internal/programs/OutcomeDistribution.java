package dev.saddleback.internal.programs;

import dev.saddleback.Details;
import dev.saddleback.Outcomes;
import dev.saddleback.Sampling;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.questions.OutcomeSums;
import dev.saddleback.internal.questions.Recipe;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The statistics of the total objective at a fixed first stage.
 *
 * @param firstValue the first stage's own objective
 * @param centre what was taken from psi2 before it was summed
 */
record OutcomeDistribution(OutcomeSums sums, Recipe recipe, double firstValue, double centre) {
    /** A spread counts as at least this share of the mean, so that rounding does not fill the bins. */
    private static final double LEAST_SPREAD = 1e-7;

    /** The 97.5% or 95% point of Student's distribution, for the mean of this many observations. */
    static double student(double level, double observations) {
        return observations < 2 ? Double.NaN : new TDistribution(observations - 1).inverseCumulativeProbability(level);
    }

    double meanRecourse() {
        return centre + shift();
    }

    /** With every scenario solved, the probabilities count as written; otherwise the solved ones are rescaled. */
    double objective() {
        boolean whole = sums.infeasible().count() + sums.failed().count() == 0;
        return sums.solved() == 0 && !whole ? Double.NaN : firstValue + meanRecourse() * (whole ? probability() : 1);
    }

    double deviation() {
        return probability() > 0
                ? Math.sqrt(Math.max(0, sums.byProbability().second() / probability() - shift() * shift()))
                : 0;
    }

    double usableSpread() {
        return Math.max(deviation(), LEAST_SPREAD * Math.abs(meanRecourse()) + 1e-100);
    }

    /**
     * Half the width of the 95% interval. Stratified points are not independent, so their interval comes from the means
     * of independently scrambled batches. A whole finite distribution has no sampling error.
     */
    double halfWidth() {
        return halfWidth(recipe, sums.solved(), sums.byProbability(), sums.bySquare(), sums.batches());
    }

    /** The same for the mean of any quantity with these sums. */
    static double halfWidth(
            Recipe recipe,
            int solved,
            OutcomeSums.Moments byProbability,
            OutcomeSums.Moments bySquare,
            OutcomeSums.Bins batches) {
        if (recipe.shards() == 0 || recipe.scenarios() instanceof Scenarios.Enumerated) {
            return 0;
        }
        double count = solved;
        double shift = byProbability.weight() > 0 ? byProbability.first() / byProbability.weight() : 0;
        double squares = bySquare.second() - 2 * shift * bySquare.first() + shift * shift * bySquare.weight();
        if (recipe.scenarios() instanceof Scenarios.Drawn drawn && drawn.sampling() != Sampling.MC) {
            count = drawn.batches();
            squares = 0;
            for (int k = 0; k < drawn.batches(); k++) {
                squares += Math.pow(batches.shift()[k] - shift * batches.probability()[k], 2);
            }
        }
        return student(0.975, count) * Math.sqrt(Math.max(0, squares) * count / (count - 1)) / byProbability.weight();
    }

    /** For sums that were asked for with details. */
    Optional<Details> details() {
        return sums.solved() == 0
                ? Optional.empty()
                : Optional.of(new RecourseDetails(recipe.stage(), sums.details(), probability()));
    }

    Optional<Outcomes> outcomes() {
        if (sums.solved() == 0) {
            return Optional.empty();
        }
        double[] chances = sums.histogram().probability();
        int[] bins = IntStream.range(0, chances.length)
                .filter(bin -> chances[bin] > 0)
                .toArray();
        double[] values = new double[bins.length];
        double[] below = new double[bins.length];
        for (int k = 0; k < bins.length; k++) {
            values[k] = firstValue + centre + sums.histogram().shift()[bins[k]] / chances[bins[k]];
            below[k] = (k == 0 ? 0 : below[k - 1]) + chances[bins[k]] / probability();
        }
        Map<Integer, Double> worst = new LinkedHashMap<>();
        sums.worst().forEach(one -> worst.put(one.scenario() + 1, firstValue + one.value()));
        List<Inequality> rows = Inequality.of(recipe.stage());
        Map<String, Double> binding = new LinkedHashMap<>();
        IntStream.range(0, rows.size())
                .filter(r -> sums.binding()[r] > 0 && rows.get(r).role().shown())
                .boxed()
                .sorted(Comparator.comparingDouble(r -> -sums.binding()[r]))
                .forEach(r -> binding.put(rows.get(r).name(), Math.min(1, sums.binding()[r] / probability())));
        return Optional.of(
                new Histogram(values, below, Collections.unmodifiableMap(worst), Collections.unmodifiableMap(binding)));
    }

    private double probability() {
        return sums.byProbability().weight();
    }

    private double shift() {
        return probability() > 0 ? sums.byProbability().first() / probability() : 0;
    }
}
