package dev.saddleback.internal.questions;

/** How large and how small does each {@link Coefficient} of the second stage get? */
public record SurveyRanges() implements Question<Magnitudes> {
    @Override
    public Effect effect() {
        return Effect.BUILD;
    }

    @Override
    public Magnitudes none() {
        return Magnitudes.of(Built.SOUND);
    }

    @Override
    public Magnitudes flawed(Flaw flaw) {
        return Magnitudes.of(Built.of(flaw));
    }
}
