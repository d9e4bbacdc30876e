package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;

/** Sum the kept losses less the centre, each with its probability times the weight, and their slopes if asked to. */
public record WeighLosses(Weight weight, double centre, boolean withSlopes) implements Question<WeighLosses.Weighed> {
    /**
     * With q the probability times the weight.
     *
     * @param squares the sum of q^2
     * @param slopes the sum of q times the loss's gradient in the linked variables
     */
    public record Weighed(OutcomeSums.Moments moments, double squares, double[] slopes) implements Answer<Weighed> {
        @Override
        public Weighed plus(Weighed later) {
            return new Weighed(moments.plus(later.moments), squares + later.squares, Sums.plus(slopes, later.slopes));
        }
    }

    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public Weighed none() {
        return new Weighed(OutcomeSums.Moments.NONE, 0, Lanes.SHARED);
    }
}
