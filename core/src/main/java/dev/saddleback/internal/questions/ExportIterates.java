package dev.saddleback.internal.questions;

import java.util.List;

/** Hand over the interior method's iterates, for a checkpoint. It is asked of a few shards at a time. */
public record ExportIterates() implements Question<ExportIterates.Iterates> {
    /** Each block's arrays, one after the other. */
    public record Iterates(List<double[]> arrays) implements Answer<Iterates> {
        @Override
        public Iterates plus(Iterates later) {
            return new Iterates(Sums.joined(arrays, later.arrays));
        }
    }

    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public Iterates none() {
        return new Iterates(List.of());
    }
}
