package dev.saddleback.internal.methods;

import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Stopped;

/** A method that goes from a start to a stationary point, over a recourse that it already holds. */
public interface LocalSolver {
    /**
     * The stationary point that the start leads to.
     *
     * @throws Stopped if it gets to none
     */
    Candidate solve(FirstStage first, double[] start);
}
