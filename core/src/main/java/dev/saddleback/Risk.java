package dev.saddleback;

import dev.saddleback.internal.model.RiskTerms;
import dev.saddleback.internal.model.RiskTerms.Kind;

/**
 * What takes the place of the expectation of the scenarios' values Z: one measure, or a mixture such as {@code
 * Risk.mean().times(0.7).plus(Risk.cvar(0.95).times(0.3))}. High values are bad, except in a model that has the max
 * player alone, where low ones are. It is immutable, and its {@code toString} is as a model file writes it. Do not
 * implement this interface.
 *
 * @see Problem#withRisk
 */
public interface Risk {
    /** The expectation. */
    static Risk mean() {
        return new RiskTerms(Kind.MEAN, 0);
    }

    /** The worst value that has a positive probability. */
    static Risk worst() {
        return new RiskTerms(Kind.WORST, 0);
    }

    /** The mean of the worst share {@code 1 - level}. */
    static Risk cvar(double level) {
        return new RiskTerms(Kind.CVAR, level);
    }

    /** log(E exp(rate Z)) / rate. */
    static Risk entropic(double rate) {
        return new RiskTerms(Kind.ENTROPIC, rate);
    }

    /** The worst expectation under any probabilities q with sum q log(q / p) at most the radius. */
    static Risk kl(double radius) {
        return new RiskTerms(Kind.KL, radius);
    }

    /** The same with sum (q - p)^2 / p. */
    static Risk chi2(double radius) {
        return new RiskTerms(Kind.CHI2, radius);
    }

    /** The same with sum |q - p| / 2. */
    static Risk totalVariation(double radius) {
        return new RiskTerms(Kind.TOTAL_VARIATION, radius);
    }

    /** With every weight multiplied. */
    Risk times(double weight);

    /** The terms of both. In the end, the weights must sum to 1. */
    Risk plus(Risk other);

    /** Whether it is the plain expectation. */
    boolean isMean();
}
