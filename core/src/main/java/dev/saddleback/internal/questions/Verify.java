package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;
import java.util.List;

/**
 * Measure a point afresh at this scaled first stage, each equation beside its own terms.
 *
 * @param landed whether it is the end of the predictor, put exactly on its active bounds, or the iterate
 */
public record Verify(double[] first, boolean landed) implements Question<Verify.Verified> {
    /**
     * Sums are weighted by probability.
     *
     * @param gap a bound on the objective's error
     * @param magnitude the size of what was summed into the objective
     * @param primal and dual: the largest relative residual of any row or bound, and of any other equation
     * @param violation the largest of any row or bound, as {@link dev.saddleback.internal.model.Tolerance} has it
     * @param terms the size of what was summed into each entry of the gradient
     */
    public record Verified(
            double objective,
            double gap,
            double magnitude,
            double primal,
            double dual,
            double violation,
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
                    Math.max(primal, later.primal),
                    Math.max(dual, later.dual),
                    Math.max(violation, later.violation),
                    Sums.plus(gradient, later.gradient),
                    Sums.plus(terms, later.terms),
                    Sums.leading(suspects, later.suspects, Suspect.LARGEST_FIRST));
        }

        public double relative() {
            return Math.max(primal, dual);
        }
    }

    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public Verified none() {
        return new Verified(0, 0, 0, 0, 0, 0, Lanes.SHARED, Lanes.SHARED, List.of());
    }
}
