package dev.saddleback.internal.questions;

/** How large are the numbers of the standard form? The interior method chooses its units by them. */
public record SurveyInterior() implements Question<Magnitudes> {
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
