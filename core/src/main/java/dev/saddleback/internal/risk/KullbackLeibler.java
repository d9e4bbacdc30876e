package dev.saddleback.internal.risk;

import dev.saddleback.internal.questions.Weight;

/** The most E_q[loss] with sum q log(q / p) at most the radius. That q is the entropic one, at the rate that uses it up. */
record KullbackLeibler(double radius) implements Measure {
    @Override
    public Reweighting worstCase(Losses losses) {
        Reweighting worst = new Worst().worstCase(losses);
        if (-StrictMath.log(losses.expect(worst.weight()).weight()) <= radius) {
            return worst;
        }
        // Near 0, the divergence is rate^2 variance / 2.
        double guess = Math.sqrt(2 * radius / losses.variance());
        double rate = guess * losses.range() < Entropic.SLIGHT
                ? guess
                : RadiusSearch.reachedAt(tried -> Entropic.divergence(losses, tried) - radius, guess);
        return Double.isFinite(rate) ? Reweighting.by(new Weight.Exponential(rate, losses.highest())) : worst;
    }

    @Override
    public double bendRadius() {
        return radius;
    }
}
