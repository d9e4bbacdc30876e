package dev.saddleback.internal.risk;

import dev.saddleback.internal.questions.OutcomeSums;
import dev.saddleback.internal.questions.Weight;

/** log(E exp(rate loss)) / rate. Its q is proportional to p exp(rate loss), at the penalty KL(q, p) / rate. */
record Entropic(double rate) implements Measure {
    /** Where rate times range is below this, the logarithm cancels, and the expansion to second order is more exact. */
    static final double SLIGHT = 1e-5;

    @Override
    public Reweighting worstCase(Losses losses) {
        Weight weight = new Weight.Exponential(rate, losses.highest());
        return new Reweighting(weight, divergence(losses, rate) / rate, false);
    }

    /** KL(q, p), for that q. */
    static double divergence(Losses losses, double rate) {
        if (rate * losses.range() < SLIGHT) {
            return rate * rate * losses.variance() / 2;
        }
        OutcomeSums.Moments tilted = losses.expect(new Weight.Exponential(rate, losses.highest()));
        return rate * tilted.first() / tilted.weight() - StrictMath.log(tilted.weight());
    }
}
