package dev.saddleback;

import java.util.Locale;

/** How a job ended. */
public enum Status {
    /** The residual, computed afresh at the reported point, meets the tolerance. */
    SOLVED,
    ITERATION_LIMIT,
    TIME_LIMIT,
    CANCELLED,
    INFEASIBLE,
    UNBOUNDED,
    NUMERICAL_ERROR,
    /** A scenario kept throwing or was not finite, or no worker was left. */
    FAILED;

    /** The name in results and events. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
