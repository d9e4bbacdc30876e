package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;
import java.util.List;

/** Measure the iterate afresh at this scaled first stage, each equation beside its own terms. */
public record Verify(double[] first) implements Question<Verify.Verified> {
    /**
     * Sums are weighted by probability.
     *
     * @param gap a bound on the objective's error
     * @param magnitude the sum of the objectives' absolute values
     * @param relative the largest relative residual of any equation
     * @param terms the size of what was summed into each entry of the gradient
     */
    public record Verified(
            double objective,
            double gap,
            double magnitude,
            double relative,
            double[] gradient,
            double[] terms,
            List<Suspect> suspects)
            implements Answer<Verified> {
        @Override
        public Verified plus(Verified later) {
            return new Verified(
                    objective + later.objective,
                    gap + later.gap,
                    magnitude + later.magnitude,
                    Math.max(relative, later.relative),
                    Sums.plus(gradient, later.gradient),
                    Sums.plus(terms, later.terms),
                    Sums.leading(suspects, later.suspects, Suspect.LARGEST_FIRST));
        }
    }

    /** Measuring changes the blocks' residuals, which a refinement reads, so a rebuilt shard has to do it too. */
    @Override
    public Effect effect() {
        return Effect.STEP;
    }

    @Override
    public Verified none() {
        return new Verified(0, 0, 0, 0, Lanes.SHARED, Lanes.SHARED, List.of());
    }
}
