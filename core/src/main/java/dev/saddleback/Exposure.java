package dev.saddleback;

import java.util.Map;

/**
 * What a risk measure, or a constraint across the scenarios, comes to at some first-stage decisions. Do not implement
 * this interface.
 */
public interface Exposure {
    /** The measure that the result's objective has in the place of the expectation. */
    Risk risk();

    /** The plain expectation of the objective, with each scenario's optimal recourse; NaN if it was not reached. */
    double expected();

    /**
     * The outcome, first stage plus second, from which on the measure gives a scenario more than its probability. For
     * {@code cvar} it is the value at risk. NaN for the mean.
     */
    double tail();

    /** Whether the tail is that of the high outcomes. */
    boolean highIsBad();

    /** Each constraint that spans the scenarios, with its left side. */
    Map<String, Double> leftSides();
}
