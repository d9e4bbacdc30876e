package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;

/**
 * Finish the increment from its first stage, and measure the steps that each trial weight of it would allow.
 *
 * @param predictor whether it begins a direction. It is then accepted whole, and its cross terms are summed.
 */
public record Substitute(double[] first, boolean predictor, double[] trials)
        implements Question<Substitute.StepLimits> {
    /**
     * How far the direction may be followed.
     *
     * @param primal and dual: for each trial, the inverse of the longest step that keeps slacks, or multipliers, positive
     * @param powers for each trial, the sum of the fourth powers of so many scenarios' own such inverses for multipliers
     * @param linear the weighted sum of slack step times multiplier
     * @param second that of slack step times multiplier step
     */
    public record StepLimits(double[] primal, double[] dual, double[] powers, int count, double linear, double second)
            implements Answer<StepLimits> {
        @Override
        public StepLimits plus(StepLimits later) {
            return new StepLimits(
                    Sums.larger(primal, later.primal),
                    Sums.larger(dual, later.dual),
                    Sums.plus(powers, later.powers),
                    count + later.count,
                    linear + later.linear,
                    second + later.second);
        }
    }

    @Override
    public Effect effect() {
        return Effect.STEP;
    }

    @Override
    public StepLimits none() {
        return new StepLimits(Lanes.SHARED, Lanes.SHARED, Lanes.SHARED, 0, 0, 0);
    }
}
