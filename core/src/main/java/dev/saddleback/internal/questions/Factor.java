package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;

/**
 * Move, measure the new iterate, factor its matrix, and eliminate the scenarios from the predictor.
 *
 * @param first the scaled first stage after the move
 */
public record Factor(double[] first, Move move, Regularisation regularisation) implements Question<Factor.Factored> {
    /**
     * Sums are weighted by probability, and vectors are over the linked variables.
     *
     * @param complementarity the sum of slack times multiplier, and bounds their number
     * @param primal and dual: the largest residuals
     * @param rightSide what the scenarios add to that of the predictor
     * @param schur the Schur complement, in the order of {@link dev.saddleback.internal.lanes.Factors#complement}
     */
    public record Factored(
            double objective,
            double complementarity,
            double bounds,
            double primal,
            double dual,
            double[] gradient,
            double[] rightSide,
            double[] schur)
            implements Answer<Factored> {
        public static final Factored NONE = new Factored(0, 0, 0, 0, 0, Lanes.SHARED, Lanes.SHARED, Lanes.SHARED);

        @Override
        public Factored plus(Factored later) {
            return new Factored(
                    objective + later.objective,
                    complementarity + later.complementarity,
                    bounds + later.bounds,
                    Math.max(primal, later.primal),
                    Math.max(dual, later.dual),
                    Sums.plus(gradient, later.gradient),
                    Sums.plus(rightSide, later.rightSide),
                    Sums.plus(schur, later.schur));
        }
    }

    @Override
    public Effect effect() {
        return Effect.STEP;
    }

    @Override
    public Factored none() {
        return Factored.NONE;
    }
}
