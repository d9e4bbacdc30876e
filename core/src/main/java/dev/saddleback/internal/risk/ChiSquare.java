package dev.saddleback.internal.risk;

import dev.saddleback.internal.questions.OutcomeSums;
import dev.saddleback.internal.questions.Weight;

/** The most E_q[loss] with sum (q - p)^2 / p at most the radius. That q is proportional to p max(0, loss - t). */
record ChiSquare(double radius) implements Measure {
    @Override
    public Reweighting worstCase(Losses losses) {
        Reweighting worst = new Worst().worstCase(losses);
        if (1 / losses.expect(worst.weight()).weight() - 1 <= radius) {
            return worst;
        }
        // While no scenario has lost all its weight, the measure is mean + sqrt(radius variance).
        double threshold = losses.mean() - Math.sqrt(losses.variance()) / Math.sqrt(radius);
        if (threshold > losses.kept().lowest()) {
            double steepness = RadiusSearch.reachedAt(
                    tried -> divergence(losses, losses.highest() - 1 / tried) - radius, 1 / losses.range());
            threshold = losses.highest() - 1 / steepness;
        }
        return threshold < losses.highest() ? Reweighting.by(new Weight.Ramp(threshold)) : worst;
    }

    @Override
    public double bendRadius() {
        return radius / 2;
    }

    private double divergence(Losses losses, double threshold) {
        OutcomeSums.Moments ramp = losses.expect(new Weight.Ramp(threshold));
        double squares = ramp.first() + (losses.highest() - threshold) * ramp.weight();
        return squares / ramp.weight() / ramp.weight() - 1;
    }
}
