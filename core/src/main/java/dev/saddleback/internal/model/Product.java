package dev.saddleback.internal.model;

/** The objective term {@code coefficient * z[left] * z[right]}, with {@code left <= right}. */
public record Product(int left, int right, Formula coefficient) {}
