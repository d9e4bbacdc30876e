package dev.saddleback.internal.questions;

import java.util.List;

/** Hand over the coefficients that differ between scenarios, as {@code Substitution.varying} lists them. */
public record ListNumbers() implements Question<ListNumbers.Listing> {
    /** A scenario of positive probability, counted from 0. */
    public record Entry(int scenario, double probability, double[] numbers) {}

    /** Scenarios in their order. */
    public record Listing(Built built, List<Entry> entries) implements Answer<Listing> {
        @Override
        public Listing plus(Listing later) {
            return new Listing(built.plus(later.built), Sums.joined(entries, later.entries));
        }
    }

    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public Listing none() {
        return new Listing(Built.SOUND, List.of());
    }

    @Override
    public Listing flawed(Flaw flaw) {
        return new Listing(Built.of(flaw), List.of());
    }
}
