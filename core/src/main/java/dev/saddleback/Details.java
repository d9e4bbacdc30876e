package dev.saddleback;

import java.util.Map;

/** What happens in the second stage at fixed first-stage decisions. Do not implement this interface. */
public interface Details {
    /** The expected value of each second-stage variable, in the model's order. */
    Map<String, Double> means();

    /** The expected dual of each second-stage constraint. A scenario's own is not scaled by its probability. */
    Map<String, Double> meanDuals();

    /**
     * The value of a second-stage variable below which this share of the probability lies. It is exact for up to 2,000
     * scenarios and 1,000 variables, and beyond that comes from a sample of the scenarios.
     *
     * @throws InvalidInputException if there is no variable of that name
     */
    double quantile(String variable, double share);
}
