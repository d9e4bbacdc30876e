package dev.saddleback.internal.questions;

/**
 * Build the interior method's blocks, at their starting point.
 *
 * @param elastic whether the objective is replaced by the rows' squared violations
 * @param pull the weight of a squared norm that keeps every variable finite
 */
public record BuildInterior(boolean elastic, double pull, Scale scale) implements Question<Built> {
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
