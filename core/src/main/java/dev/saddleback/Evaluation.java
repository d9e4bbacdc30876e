package dev.saddleback;

import java.util.List;
import java.util.Optional;

/**
 * The value of fixed first-stage decisions. If a scenario has no feasible recourse, the status is {@link
 * Status#INFEASIBLE} and the figures cover the other scenarios.
 */
public interface Evaluation extends Result {
    double objective();

    /** The lower end of a 95% confidence interval for the objective; NaN from a single draw, and where {@link #message} says why. */
    double low();

    /** Its upper end. */
    double high();

    int scenarios();

    /** How many scenarios have no feasible recourse. */
    int infeasible();

    /** The first ten of those, counted from 1. */
    List<Integer> infeasibleScenarios();

    /** Present if the problem has a {@link Risk} other than the mean, or constraints across the scenarios. */
    default Optional<Exposure> exposure() {
        return Optional.empty();
    }

    /** The plain expectation of the objective at the decisions. Without a {@link Risk}, it is the objective. */
    default double expected() {
        return exposure().map(Exposure::expected).orElse(objective());
    }

    /** Present if any scenario was solved. */
    Optional<Outcomes> outcomes();

    /** Present if any scenario was solved, and {@link Settings#withDetails} asked for it. */
    Optional<Details> details();
}
