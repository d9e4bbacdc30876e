package dev.saddleback.internal.risk;

import dev.saddleback.internal.questions.Weight;
import java.util.OptionalDouble;

/** E[loss]. */
record Mean() implements Measure {
    @Override
    public Reweighting worstCase(Losses losses) {
        return Reweighting.by(new Weight.Flat());
    }

    @Override
    public OptionalDouble tailLevel() {
        return OptionalDouble.of(0);
    }
}
