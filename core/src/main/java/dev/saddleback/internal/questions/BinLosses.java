package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;

/** How do the kept losses from {@code low} to {@code high} fall into even bins? The two ends differ, and both count. */
public record BinLosses(double low, double high) implements Question<BinLosses.Binned> {
    public static final int BINS = 32;

    /** Each bin's probability, and its lowest and highest loss. */
    public record Binned(double[] probability, double[] lowest, double[] highest) implements Answer<Binned> {
        @Override
        public Binned plus(Binned later) {
            return new Binned(
                    Sums.plus(probability, later.probability),
                    Sums.smaller(lowest, later.lowest),
                    Sums.larger(highest, later.highest));
        }
    }

    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public Binned none() {
        return new Binned(Lanes.SHARED, Lanes.SHARED, Lanes.SHARED);
    }
}
