package dev.saddleback.internal.rounds;

import dev.saddleback.internal.lanes.Scratch;

/** Some scenarios side by side, with the state that one method keeps for them. */
public interface Block {
    /** Does this block's part of a round, and adds its answer to the tally. */
    void answer(Operation operation, double[][] arguments, Tally tally, Scratch scratch);

    /** The second stages at this first stage, in arrays that last as long as the scratch ones. */
    Decisions decisions(double[] first, Scratch scratch);
}
