package dev.saddleback.internal.questions;

import dev.saddleback.Recourse;
import java.util.List;

/** Hand over each scenario's second stage at a fixed first stage. It is asked of a few shards at a time. */
public record ListRecourse(double[] first, RecourseSource source, boolean withDuals)
        implements Question<ListRecourse.Listing> {
    /** One scenario. Its numbers are NaN if it could not be solved. */
    public record Entry(
            int scenario, String label, double probability, double value, double[] decisions, double[] duals)
            implements Recourse {}

    public record Listing(List<Entry> entries) implements Answer<Listing> {
        @Override
        public Listing plus(Listing later) {
            return new Listing(Sums.joined(entries, later.entries));
        }
    }

    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public Listing none() {
        return new Listing(List.of());
    }
}
