package dev.saddleback.internal.questions;

/**
 * Test every scenario against the paper's assumptions, and eliminate its variables for Algorithm 2.
 *
 * @param keep whether the blocks stay, to answer {@link SolveRecourse}
 */
public record BuildNewton(boolean keep) implements Question<Built> {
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
