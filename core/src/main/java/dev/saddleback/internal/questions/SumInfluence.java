package dev.saddleback.internal.questions;

import java.util.List;

/**
 * How does each kept loss's influence on a measure vary? The influence is the sum of each factor times its weight's
 * {@link Weight#integral}, from the centre on.
 */
public record SumInfluence(List<Weight> weights, double[] factors, double centre)
        implements Question<SumInfluence.Influence> {
    /** The parts of {@link OutcomeSums} that an interval needs, for the influence. */
    public record Influence(
            int count, OutcomeSums.Moments byProbability, OutcomeSums.Moments bySquare, OutcomeSums.Bins batches)
            implements Answer<Influence> {
        @Override
        public Influence plus(Influence later) {
            return new Influence(
                    count + later.count,
                    byProbability.plus(later.byProbability),
                    bySquare.plus(later.bySquare),
                    batches.plus(later.batches));
        }
    }

    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public Influence none() {
        return new Influence(0, OutcomeSums.Moments.NONE, OutcomeSums.Moments.NONE, OutcomeSums.Bins.empty(0));
    }
}
