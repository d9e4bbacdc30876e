package dev.saddleback.internal.questions;

/** How every block, and the first stage, changes its iterate before a factorisation. */
public sealed interface Move {
    record Stay() implements Move {}

    /** Stay, and let the next direction take each bound as active or not, whichever it is nearer to. */
    record Commit() implements Move {}

    /** Take the first predictor in full, then move slacks and multipliers this far inside. */
    record Restart(double margin) implements Move {}

    /** Add about this much to the slacks, and to the multipliers, of an iterate that is jammed against its bounds. */
    record Loosen(double primal, double dual) implements Move {}

    /**
     * Accept this weight of the last increment, then go along the direction by these lengths.
     *
     * @param fraction a scenario's multipliers go at most this much of the way to 0
     */
    record Step(double weight, double primal, double dual, double fraction) implements Move {}
}
