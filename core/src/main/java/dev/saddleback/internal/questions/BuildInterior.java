package dev.saddleback.internal.questions;

/**
 * Build the interior method's blocks, at their starting point.
 *
 * @param scale of the stage as written
 */
public record BuildInterior(Formulation formulation, Scale scale, Weighting weighting) implements Question<Built> {
    /** What weight a scenario's barrier has. */
    public enum Weighting {
        PROBABILITY,
        /** The same, but never tiny: an unlikely scenario's rows hold the first stage as firmly as any. */
        FLOORED,
        /** The same, but never below the mean. */
        RAISED,
        /** 1, for its objective too. */
        EQUAL
    }

    @Override
    public Effect effect() {
        return Effect.BUILD;
    }

    @Override
    public Built none() {
        return Built.SOUND;
    }

    @Override
    public Built flawed(Flaw flaw) {
        return Built.of(flaw);
    }
}
