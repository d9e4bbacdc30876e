package dev.saddleback.internal.questions;

/** How every block, and the first stage, changes its iterate before a factorisation. */
public sealed interface Move {
    record Stay() implements Move {}

    /** Take the first predictor in full, then move slacks and multipliers this far inside. */
    record Restart(double margin) implements Move {}

    /** Accept this weight of the last increment, then go along the direction by these lengths. */
    record Step(double weight, double primal, double dual) implements Move {}
}
