package dev.saddleback.internal.barrier;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.internal.questions.Corrector;
import dev.saddleback.internal.questions.Move;
import dev.saddleback.internal.questions.Substitute;
import org.junit.jupiter.api.Test;

/** Three lanes, whose predictors meet a bound at 2, 1/2 and 1/10 of their length. */
class PaceTest {
    private final Pace pace = new Pace(3);

    private Substitute.StepLimits predict() {
        pace.measured(new double[] {8, 8, 8}, 4);
        Direction.Ratios ratios = pace.trials(new double[] {1})[0];
        ratios.primal()[1] = 2;
        System.arraycopy(new double[] {0.5, 1, 10}, 0, ratios.dual(), 0, 3);
        pace.accept(1);
        return pace.limits(0, 0);
    }

    @Test
    void theLimitsHaveTheWorstAndThePowers() {
        Substitute.StepLimits limits = predict();
        assertArrayEquals(new double[] {2}, limits.primal());
        assertArrayEquals(new double[] {10}, limits.dual());
        assertArrayEquals(new double[] {10_001.0625}, limits.powers());
        assertEquals(3, limits.count());
    }

    @Test
    void aLaneWithAShortPredictorAimsNearerToItsCentre() {
        predict();
        pace.aim(new Corrector.Mehrotra(0.1, 0.3, true));
        assertArrayEquals(new double[] {0.1, 0.25, 0.81}, pace.target, 1e-15);
        assertArrayEquals(new double[] {1, 1, 0.1}, pace.share, 1e-15);

        pace.aim(new Corrector.Mehrotra(0.1, 0.3, false));
        assertArrayEquals(new double[] {0.1, 0.1, 0.1}, pace.target);
        assertArrayEquals(new double[] {0.3, 0.3, 0.3}, pace.share);
    }

    @Test
    void multipliersStopShortByTheIncrementThatWasAccepted() {
        predict();
        Direction.Ratios[] trials = pace.trials(new double[] {1, 0.5});
        trials[0].dual()[0] = 9;
        trials[1].dual()[1] = 3;
        pace.step(new Move.Step(0, 0.4, 0.5, 0.9));
        assertArrayEquals(new double[] {0.5, 0.5, 0.09}, pace.dual, 1e-15);
        pace.step(new Move.Step(0.5, 0.4, 0.5, 0.9));
        assertArrayEquals(new double[] {0.5, 0.3, 0.5}, pace.dual, 1e-15);
    }
}
