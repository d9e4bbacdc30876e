package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;

/**
 * Accept this weight of the last increment, set up the corrector, and eliminate the scenarios from it.
 *
 * @param first the first stage of the direction so far
 */
public record Eliminate(double[] first, double weight, Corrector corrector) implements Question<Eliminate.RightSide> {
    /** What the scenarios add to the right side of the linked variables. */
    public record RightSide(double[] values) implements Answer<RightSide> {
        @Override
        public RightSide plus(RightSide later) {
            return new RightSide(Sums.plus(values, later.values));
        }
    }

    @Override
    public Effect effect() {
        return Effect.STEP;
    }

    @Override
    public RightSide none() {
        return new RightSide(Lanes.SHARED);
    }
}
