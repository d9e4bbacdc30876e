package dev.saddleback;

/** How scenarios are drawn. */
public enum Sampling {
    /** Independent draws. */
    MC,
    /** A Latin hypercube: each random value falls once in each of N equally likely strata. */
    LHS,
    /** Scrambled Sobol points. */
    SOBOL
}
