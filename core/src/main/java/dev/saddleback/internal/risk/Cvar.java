package dev.saddleback.internal.risk;

import java.util.OptionalDouble;

/** The least of t + E[max(loss - t, 0)] / (1 - level): the mean of the worst share 1 - level. */
record Cvar(double level) implements Measure {
    @Override
    public Reweighting worstCase(Losses losses) {
        return Reweighting.by(losses.top(1 - level));
    }

    @Override
    public OptionalDouble tailLevel() {
        return OptionalDouble.of(level);
    }
}
