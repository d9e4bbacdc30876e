package dev.saddleback.internal.prox;

/**
 * How fast the least value of a proximal step's objective grows with each side that binds.
 *
 * @param hinges in their order
 * @param bounds by variable
 */
public record Sensitivity(double[] hinges, double[] bounds) {}
