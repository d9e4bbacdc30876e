package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.barrier.StepRules;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.Stopping;
import dev.saddleback.internal.questions.Suspect;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Verifies the points of one attempt once they come near a solution, and keeps the best. */
final class Search implements PathFollowing.Goal {
    /** At this barrier nothing more is to be had. */
    private static final double LEAST_BARRIER = 1e-13;
    /** Iterates that are merely acceptable are verified after so many, and end the search after twice as many. */
    private static final int PATIENCE = 4;
    /** What a point's rank gets added while a row does not hold. */
    private static final double VIOLATED = 1e-6;

    /** How many iterates go to polishing, once one is a solution. */
    private static final int POLISHING = 3;

    private final NewtonSystem system;
    private final ScaledProblem problem;
    private final Progress progress;
    private final Stopping stopping;
    private final Supplier<Snapshot> snapshot;
    private NewtonSystem.@Nullable Verdict best;
    private @Nullable Candidate nearest;
    private @Nullable Suspect worst;
    private boolean current;
    private int sinceBest;
    private int polishing;

    Search(NewtonSystem system, ScaledProblem problem, Progress progress, Supplier<Snapshot> snapshot) {
        this.system = system;
        this.problem = problem;
        this.progress = progress;
        this.snapshot = snapshot;
        stopping = progress.stopping();
    }

    @Override
    public boolean reached(NewtonSystem.State state, double landing) {
        double size = system.size(state.objective());
        double gap = state.gap() / size;
        Candidate shown =
                system.candidate(system.at, state.recourse(), Math.max(gap, Math.max(state.primal(), state.dual())));
        boolean near = stopping.converged(gap)
                || state.mu() < LEAST_BARRIER
                || (stopping.acceptable(gap) && sinceBest++ >= PATIENCE);
        NewtonSystem.Verdict verdict =
                stopping.converged(landing / size) || (near && Double.isFinite(landing)) ? system.verifyLanded() : null;
        if (near && (verdict == null || !isSolution(verdict))) {
            verdict = better(verdict, verifyIterate());
        }
        polishing += polishing > 0 || (verdict != null && isSolution(verdict)) ? 1 : 0;
        boolean last = polishing >= POLISHING
                || (sinceBest >= 2 * PATIENCE
                        && best != null
                        && stopping.acceptable(best.candidate().residual()));
        if (last && (verdict == null || !isPolishedSolution(verdict))) {
            system.commit();
            verdict = better(verdict, system.verifyLanded());
        }
        current = false;
        if (verdict != null) {
            sinceBest = !near
                    ? sinceBest
                    : best == null
                                    || verdict.candidate().residual()
                                            < best.candidate().residual() / 2
                            ? PATIENCE
                            : sinceBest + 1;
            current = best == null || rank(verdict) <= rank(best);
            best = current ? verdict : best;
            shown = near || isSolution(verdict) ? verdict.candidate() : shown;
        }
        shown = problem.reported(shown);
        nearest = nearest == null || shown.residual() < nearest.residual() ? shown : nearest;
        progress.iterated(shown);
        if (last || (best != null && isPolishedSolution(best))) {
            return true;
        }
        progress.proceed(snapshot);
        return false;
    }

    /** The best point that was verified. */
    Optional<NewtonSystem.Verdict> best() {
        return Optional.ofNullable(best);
    }

    /** Notes the equation that is furthest from holding, once the path has stalled. */
    void diagnose() {
        worst = (best != null ? best : system.verify(0))
                .errors().suspects().stream().min(Suspect.LARGEST_FIRST).orElse(null);
    }

    Optional<Suspect> worst() {
        return Optional.ofNullable(worst);
    }

    /** The point of least residual, verified or not. */
    Optional<Candidate> nearest() {
        return Optional.ofNullable(nearest);
    }

    /** Whether the best point is that of the last iterate. */
    boolean isCurrent() {
        return current;
    }

    private NewtonSystem.Verdict verifyIterate() {
        NewtonSystem.Verdict snapped = system.verify(StepRules.REACH);
        return isSolution(snapped) ? snapped : better(snapped, system.verify(0));
    }

    private boolean isPolishedSolution(NewtonSystem.Verdict verdict) {
        return verdict.polished() && isSolution(verdict);
    }

    private boolean isSolution(NewtonSystem.Verdict verdict) {
        return stopping.converged(verdict.candidate().residual())
                && stopping.holds(verdict.errors().violation());
    }

    private NewtonSystem.Verdict better(NewtonSystem.@Nullable Verdict one, NewtonSystem.Verdict other) {
        return one != null && rank(one) <= rank(other) ? one : other;
    }

    private double rank(NewtonSystem.Verdict verdict) {
        if (isSolution(verdict)) {
            return verdict.polished() ? -2 : -1;
        }
        double residual = verdict.candidate().residual();
        return Double.isNaN(residual)
                ? Double.POSITIVE_INFINITY
                : residual + (stopping.holds(verdict.errors().violation()) ? 0 : VIOLATED);
    }
}
