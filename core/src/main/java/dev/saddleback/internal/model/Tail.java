package dev.saddleback.internal.model;

/** The weight times the mean of the worst share {@code 1 - level}. Level 0 is the mean, and level 1 the worst case. */
public record Tail(double weight, double level) {}
