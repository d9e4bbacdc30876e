package dev.saddleback.internal.barrier;

import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.questions.Eliminate;
import dev.saddleback.internal.questions.Factor;
import dev.saddleback.internal.questions.Substitute;

/** The arithmetic of a block's part in the rounds of the whole problem's path. */
public sealed interface Rounds permits LaneRounds, FlatRounds {
    Factor.Factored factor(Factor question, Scratch scratch);

    Eliminate.RightSide eliminate(Eliminate question, Scratch scratch);

    Substitute.StepLimits substitute(Substitute question, Scratch scratch);

    /** The iterate as it stands. */
    Iterate iterate();

    /** Takes up what was written into the {@link #iterate}. */
    void restored();

    /** See {@link Polish#landed}. */
    Iterate landed(Scratch scratch);
}
