package dev.saddleback.internal.questions;

/** What the next increment of a Newton direction is for. */
public sealed interface Corrector {
    /**
     * Aim each slack times multiplier at the target, less this share of the second-order term.
     *
     * @param individual whether each scenario raises the target, and sets the share, by its own predictor
     */
    record Mehrotra(double target, double share, boolean individual) implements Corrector {}

    /** Bring the products that steps of these lengths would leave back near the target of Mehrotra's corrector. */
    record Gondzio(double primal, double dual) implements Corrector {}

    /** Undo the error that regularisation and rounding left in the direction. */
    record Refinement() implements Corrector {}
}
