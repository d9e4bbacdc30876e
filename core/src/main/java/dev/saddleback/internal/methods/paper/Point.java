package dev.saddleback.internal.methods.paper;

import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.questions.Multipliers;

/**
 * A first-stage point with what one pass over the scenarios told of it.
 *
 * @param objective f + psi1 - g + the expected recourse
 * @param gradient of its smooth part, and hessian likewise, as last asked for
 * @param curvatures a positive scale for each variable: about the inverse of a step that suits it
 * @param residual the paper's Res.val
 * @param relative the same, variable by variable, beside the terms of the gradient
 */
record Point(
        double[] at,
        Multipliers pass,
        double[][] recourseHessian,
        double objective,
        double[] gradient,
        double[][] hessian,
        double[] curvatures,
        double residual,
        double relative) {
    /** The share of an objective's parts that a pass may lose to rounding. */
    private static final double ROUNDING = 1e-13;

    boolean isFinite() {
        return Double.isFinite(objective + residual);
    }

    Candidate candidate() {
        return new Candidate(at, pass.value(), residual);
    }

    /** Differences of the objective below this may be rounding. */
    double noise() {
        return ROUNDING * (Math.abs(objective) + Math.abs(pass.value()) + Math.abs(objective - pass.value()));
    }
}
