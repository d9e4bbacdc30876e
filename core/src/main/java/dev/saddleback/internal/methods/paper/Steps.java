package dev.saddleback.internal.methods.paper;

import dev.saddleback.Status;
import dev.saddleback.internal.job.Stopped;
import java.util.Optional;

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

    /** After an accepted step: where the iterates began to run straight on, if the problem may be unbounded. */
    default Optional<double[]> rayOrigin() {
        return Optional.empty();
    }

    static Stopped diverged() {
        return new Stopped(
                Status.NUMERICAL_ERROR,
                "The iteration diverged. Give smaller Settings.withStepX and Settings.withStepY, or leave them out so that they adapt.");
    }
}
