package dev.saddleback.internal.questions;

/** What does the interior method need to know before it chooses units and builds its blocks? */
public record SurveyInterior() implements Question<SurveyInterior.Findings> {
    /**
     * The sizes of the standard form's numbers, and its costs.
     *
     * @param storage the doubles that are kept for each scenario
     * @param factorCost the work of a factorisation, over that of a solve
     */
    public record Findings(Magnitudes magnitudes, long storage, double factorCost) implements Answer<Findings> {
        @Override
        public Findings plus(Findings later) {
            return new Findings(
                    magnitudes.plus(later.magnitudes),
                    Math.max(storage, later.storage),
                    Math.max(factorCost, later.factorCost));
        }
    }

    @Override
    public Effect effect() {
        return Effect.BUILD;
    }

    @Override
    public Findings none() {
        return new Findings(Magnitudes.of(Built.SOUND), 0, 0);
    }

    @Override
    public Findings flawed(Flaw flaw) {
        return new Findings(Magnitudes.of(Built.of(flaw)), 0, 0);
    }
}
