package dev.saddleback.internal.model;

/**
 * A smooth measure of a loss Z at a fixed rate: the weight times the least, over t, of t + (E f(rate (Z - t)) + radius)
 * / rate. With f(v) = exp(v) - 1 and no radius, that is the entropic measure. Its least value over the rate as well is
 * the worst case in a ball: of Kullback and Leibler for that f, and of chi squared for (max(0, v + 1)^2 - 1) / 2.
 *
 * @param exponential whether f is the first of the two
 * @param centre about where t will be
 */
public record FixedRateMeasure(double weight, boolean exponential, double rate, double radius, double centre) {}
