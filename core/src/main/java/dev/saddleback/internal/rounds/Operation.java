package dev.saddleback.internal.rounds;

/** What a request asks of each block of scenarios. The class named beside each has the layout of its numbers. */
public enum Operation {
    /** The sizes of the coefficients ({@code Survey}). */
    SURVEY,
    /** Builds blocks for Algorithm 2 ({@code NewtonPlan}). */
    BUILD_NEWTON,
    /** Solves each scenario at a first-stage point ({@code Pass}). */
    SOLVE,
    /** Builds blocks for the interior method ({@code InteriorPlan}). */
    BUILD_INTERIOR,
    /** Takes a step, measures the new iterate and factors its matrix ({@code InteriorBlock}, as are the next five). */
    FACTOR,
    /** Eliminates the scenarios from a new right-hand side. */
    FORWARD,
    /** Finishes the direction, given the first stage's part. */
    BACKWARD,
    /** Computes each row's relative error. */
    VERIFY,
    /** Hands over the iterates, for a checkpoint. */
    EXPORT,
    /** Takes them back. */
    IMPORT,
    /** Sums up how the scenarios turn out at a fixed first stage ({@code Report}). */
    REPORT
}
