package dev.saddleback.internal.methods.outer;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.first.Lbfgs;
import dev.saddleback.internal.first.Matrices;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.LocalSolver;
import dev.saddleback.internal.methods.Stopping;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.rewrites.StageDraft;
import java.util.Arrays;

/**
 * Takes a convex solver to a stationary point of a first stage whose smooth part is not convex in x1. Each subproblem
 * adds weight |x1 - centre|^2 / 2, which makes it convex. Its value is a smooth function of the centre (the Moreau
 * envelope), so quasi-Newton steps move the centre wherever they descend.
 */
public record ProximalLoop(LocalSolver convex, Stopping stopping) implements LocalSolver {
    /** Subproblems give the envelope to about this share of itself. */
    private static final double NOISE = 1e-8;

    /** A subproblem's solution, with its value. */
    private record Step(double[] centre, Candidate solution, double[] residual, double envelope) {}

    @Override
    public Candidate solve(FirstStage first, double[] start) {
        if (first.hasConvexSmoothPart()) {
            return convex.solve(first, start);
        }
        if (start.length > Matrices.MOST_VARIABLES) {
            throw new InvalidInputException(
                    "Stage 1 is not convex and has " + start.length + " variables, and the limit for that is "
                            + Matrices.MOST_VARIABLES + ". Make it convex or smaller.");
        }
        double[] centre = first.clamp(start);
        double[] weights = ConvexifyingWeights.at(first, centre, new double[centre.length]);
        while (true) {
            Candidate reached = descend(first, centre, weights);
            double[] needed = ConvexifyingWeights.at(first, reached.point(), weights);
            if (Arrays.equals(needed, weights)) {
                return reached;
            }
            weights = needed;
            centre = reached.point();
        }
    }

    /** Returns at a stationary point, or where the weights no longer make the subproblem convex. */
    private Candidate descend(FirstStage first, double[] start, double[] weights) {
        Lbfgs memory = new Lbfgs(weights);
        Step step = step(first, start, weights);
        double stretch = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int idle = 0; ; ) {
            double[] point = step.solution.point();
            double error = error(first, step, weights);
            idle = error < 0.9 * least ? 0 : idle + 1;
            least = Math.min(least, error);
            // The subproblems' own tolerance may keep the error from falling further.
            if (stopping.outerConverged(error, idle > 3)
                    || !Arrays.equals(ConvexifyingWeights.at(first, point, weights), weights)) {
                return new Candidate(
                        point,
                        step.solution.recourse(),
                        Math.max(error, step.solution.residual()),
                        step.solution.prices());
            }
            first.checkBounded(start, point);
            Step next = null;
            if (!memory.isEmpty() || stretch > 1) {
                double[] move = memory.isEmpty() ? Vectors.times(stretch, step.residual) : memory.solve(step.residual);
                next = step(first, Vectors.plus(step.centre, -1, move), weights);
            }
            double noise = NOISE * Math.abs(step.envelope);
            if (next == null
                    || !(next.envelope <= step.envelope - memory.dot(step.residual, step.residual) / 2 + noise)) {
                stretch = next == null ? 1 : 0.5;
                memory.forget();
                next = step(first, point, weights);
            }
            stretch *= 2;
            memory.learn(Vectors.plus(next.centre, -1, step.centre), Vectors.plus(next.residual, -1, step.residual));
            step = next;
        }
    }

    private Step step(FirstStage first, double[] centre, double[] weights) {
        StageDraft draft = new StageDraft(first.stage());
        for (int j = 0; j < centre.length; j++) {
            draft.addProduct(j, j, weights[j] / 2);
            draft.addAffine(-weights[j] * centre[j], Linear.of(j, Formula.ONE), -centre[j] / 2);
        }
        FirstStage subproblem = new FirstStage(draft.stage(), first.java());
        Candidate solution = convex.solve(subproblem, centre);
        return new Step(
                centre,
                solution,
                Vectors.plus(centre, -1, solution.point()),
                subproblem.value(solution.point()) + solution.recourse());
    }

    /** What the proximal term adds to the gradient, beside the gradient's own terms. */
    private static double error(FirstStage first, Step step, double[] weights) {
        double[] terms = first.smooth().terms(step.solution.point());
        double error = 0;
        for (int j = 0; j < terms.length; j++) {
            double width = first.upper(j) - first.lower(j);
            if (weights[j] > 0 && width > 0) {
                error = Math.max(
                        error, weights[j] * Math.abs(step.residual[j]) / (terms[j] + weights[j] * Math.min(1, width)));
            }
        }
        return error;
    }
}
