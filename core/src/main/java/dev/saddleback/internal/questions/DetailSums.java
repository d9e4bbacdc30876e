package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;
import java.util.List;

/**
 * The second stage's variables and duals over the scenarios that were solved.
 *
 * @param variables the sums of p z, by {@code Stage.shownNames}
 * @param duals the sums of p times each dual, by {@code Stage.constraintNames}
 * @param sample a bounded number of scenarios, drawn by probability, for quantiles
 */
public record DetailSums(double[] variables, double[] duals, List<Sampled> sample) {
    public static final DetailSums NONE = new DetailSums(Lanes.SHARED, Lanes.SHARED, List.of());

    /** A scenario's variables, and the probability that it stands for. */
    public record Sampled(double weight, double[] variables) {}

    DetailSums plus(DetailSums later) {
        return new DetailSums(
                Sums.plus(variables, later.variables),
                Sums.plus(duals, later.duals),
                Sums.joined(sample, later.sample));
    }
}
