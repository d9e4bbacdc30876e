package dev.saddleback.internal.first;

import dev.saddleback.internal.rounds.Candidate;
import dev.saddleback.internal.rounds.Stopped;

/** A method that goes from a start to a stationary point, over a recourse that it already holds. */
public interface LocalSolver {
    /**
     * The stationary point that the start leads to.
     *
     * @throws Stopped if it gets to none
     */
    Candidate solve(FirstStage first, double[] start);
}
