package dev.saddleback.internal.risk;

import dev.saddleback.internal.questions.Weight;
import java.util.OptionalDouble;

/** The highest loss that has a positive probability. */
record Worst() implements Measure {
    @Override
    public Reweighting worstCase(Losses losses) {
        return new Reweighting(new Weight.Cliff(losses.highest(), 1), 0, true);
    }

    @Override
    public OptionalDouble tailLevel() {
        return OptionalDouble.of(1);
    }
}
