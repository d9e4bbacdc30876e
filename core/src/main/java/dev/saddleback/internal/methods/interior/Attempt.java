package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.questions.BuildInterior;
import dev.saddleback.internal.questions.Formulation;

/** One way of following the path. They differ in what can mislead them, so one often gets through where another stalls. */
enum Attempt {
    /** The only one that checkpoints of layout 1 were written by. It runs only to resume those. */
    PLAIN(1, Formulation.AS_WRITTEN, false, BuildInterior.Weighting.PROBABILITY, false),
    BOLD(2, Formulation.PRESOLVED, true, BuildInterior.Weighting.FLOORED, false),
    CAREFUL(3, Formulation.PRESOLVED, true, BuildInterior.Weighting.RAISED, true),
    /** For a model whose tiny and huge numbers are meant as they stand. */
    LITERAL(4, Formulation.AS_WRITTEN, false, BuildInterior.Weighting.FLOORED, true);

    /** Stands for it in checkpoints. A release that changes what its iterates mean gives it a new one. */
    final int layout;

    final Formulation formulation;
    /** See {@link Scaling}. */
    final boolean wary;

    final BuildInterior.Weighting weighting;
    /** See {@link PathFollowing.Style}. */
    final boolean careful;

    Attempt(int layout, Formulation formulation, boolean wary, BuildInterior.Weighting weighting, boolean careful) {
        this.layout = layout;
        this.formulation = formulation;
        this.wary = wary;
        this.weighting = weighting;
        this.careful = careful;
    }
}
