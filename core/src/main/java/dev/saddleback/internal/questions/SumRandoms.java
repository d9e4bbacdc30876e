package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;

/** What is the mean of each random value, as {@code Substitution.randoms} lists them? */
public record SumRandoms() implements Question<SumRandoms.Totals> {
    /** The sums of p, and of p times each random value. */
    public record Totals(double probability, double[] values) implements Answer<Totals> {
        @Override
        public Totals plus(Totals later) {
            return new Totals(probability + later.probability, Sums.plus(values, later.values));
        }
    }

    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public Totals none() {
        return new Totals(0, Lanes.SHARED);
    }
}
