package dev.saddleback.internal.questions;

/**
 * How do the scenarios turn out at a fixed first stage?
 *
 * @param pilot whether the first block alone answers
 * @param spread with the centre, places the bins: even near the centre, and wider in proportion beyond the spread
 * @param highIsBad whether the highest outcomes are the worst
 * @param details whether {@link DetailSums} are wanted too
 */
public record SumOutcomes(
        double[] first,
        RecourseSource source,
        boolean pilot,
        double centre,
        double spread,
        boolean highIsBad,
        boolean details)
        implements Question<OutcomeSums> {
    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public OutcomeSums none() {
        return OutcomeSums.of(Built.SOUND);
    }

    @Override
    public OutcomeSums flawed(Flaw flaw) {
        return OutcomeSums.of(Built.of(flaw));
    }
}
