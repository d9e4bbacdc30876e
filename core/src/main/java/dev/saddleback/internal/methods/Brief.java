package dev.saddleback.internal.methods;

import dev.saddleback.Settings;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.model.TwoStage;

/** What a method is told of a job, to say whether it can take it. */
public record Brief(TwoStage problem, FirstStage first, Settings settings, Assumptions assumptions) {
    /** Whether f or g is a {@link ProximalOperator} of the user's own, which only proximal steps can use. */
    public boolean hasOwnOperator() {
        return !problem.javaTerms().operators().isEmpty();
    }
}
