package dev.saddleback.internal.questions;

/** What would a scenario cost the interior method? The workers order its pivots for it, and draw nothing. */
public record WeighInterior(Formulation formulation) implements Question<WeighInterior.Costs> {
    /**
     * The costs of one scenario.
     *
     * @param storage the doubles that are kept
     * @param factorCost the work of a factorisation, over that of a solve
     */
    public record Costs(long storage, double factorCost) implements Answer<Costs> {
        @Override
        public Costs plus(Costs later) {
            return later.storage > storage ? later : this;
        }
    }

    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public Costs none() {
        return new Costs(0, 0);
    }
}
