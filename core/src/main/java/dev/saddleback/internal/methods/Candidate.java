package dev.saddleback.internal.methods;

/**
 * A first-stage point that a method has reached.
 *
 * @param recourse the expected second-stage objective there
 */
public record Candidate(double[] point, double recourse, double residual) {}
