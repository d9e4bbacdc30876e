package dev.saddleback.internal.recourse.newton;

import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.questions.Multipliers;
import dev.saddleback.internal.questions.SolveRecourse;
import dev.saddleback.internal.scenarios.Decisions;

/** Some scenarios of the paper's class side by side, with the multipliers of their last solve. */
public interface NewtonBlock {
    /** Algorithm 2 for each scenario. */
    Multipliers solve(SolveRecourse question, Scratch scratch);

    /** The second stages at this first stage, in arrays that last as long as the scratch ones. */
    Decisions decisions(double[] first, boolean withDuals, Scratch scratch);

    /** How many of the scenarios were drawn again. */
    int redrawn();
}
