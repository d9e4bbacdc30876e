package dev.saddleback;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A solution beside simpler plans and beside perfect foresight, all on the same scenarios. A figure that does not exist
 * is NaN, and {@link #notes()} says why.
 */
public interface Comparison extends Result {
    /** That of the problem itself. */
    Solution solution();

    /** The objective of the first-stage decisions that are best for the mean scenario. */
    double meanValuePlan();

    /** Those decisions; empty if the mean scenario has no solution. */
    Map<String, Double> meanValueDecisions();

    /** The expected objective if each scenario were known before the first stage. */
    double perfectInformation();

    /** The value of the stochastic solution: by how much {@link #meanValuePlan()} is worse than the solution. */
    double vss();

    /** The expected value of perfect information: by how much {@link #perfectInformation()} is better than the solution. */
    double evpi();

    /**
     * The objective of the min player's decisions that are best while the max player's stay at their start, against the
     * max player's best reply. Present if both players have first-stage variables.
     */
    OptionalDouble unguardedPlan();

    /** Why a figure is missing, or how far it can be trusted. One line each. */
    List<String> notes();
}
