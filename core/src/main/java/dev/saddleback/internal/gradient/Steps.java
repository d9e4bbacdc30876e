package dev.saddleback.internal.gradient;

import dev.saddleback.Status;
import dev.saddleback.internal.rounds.Stopped;

/** The step sizes and the tolerances eps_k of Algorithm 1. */
interface Steps {
    /** The paper's beta_x. */
    double x();

    /** The paper's beta_y. */
    double y();

    /** eps_k for the next pass. It never rises. */
    double accuracy();

    /** Whether the next pass should also sum the Hessian. */
    boolean wantsHessian();

    /** Learns from a step. If it is not accepted, the step sizes have become shorter. */
    boolean accept(Point from, Point to);

    static Stopped diverged() {
        return new Stopped(
                Status.NUMERICAL_ERROR,
                "The iteration diverged. Give smaller --step-x and --step-y, or leave them out so that they adapt.");
    }
}
