package dev.saddleback;

import java.util.Map;

/**
 * How the total objective, first stage plus second, spreads over the scenarios at fixed first-stage decisions. Do not
 * implement this interface.
 */
public interface Outcomes {
    /** The outcome below which this share of the probability lies, to about 0.5% of a standard deviation. */
    double quantile(double share);

    /** The probability of an outcome of at most this value, to the same resolution. */
    double probabilityBelow(double value);

    /** Up to ten scenario numbers with their outcomes, worst first: highest, or lowest if only the max player moves. */
    Map<Integer, Double> worst();

    /** Each second-stage inequality that ever binds, with the probability that it does, most often first. */
    Map<String, Double> binding();
}
