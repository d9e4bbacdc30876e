package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.SolutionMethod;
import dev.saddleback.internal.methods.outer.ProximalLoop;
import dev.saddleback.internal.methods.outer.Relaxation;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.rewrites.Recession;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves a convex-concave problem by the interior method, or finds out why it has no solution. */
public final class InteriorSolver implements SolutionMethod.Solver {

    private final Progress progress;
    private final SecondStage second;

    private double @Nullable [] held;
    private boolean resumable;

    /**
     * Surveys the scenarios.
     *
     * @param keeps whether the workers will hold all scenarios at once, and so need the heap for it
     */
    InteriorSolver(Workers workers, Progress progress, boolean keeps) {
        this.progress = progress;
        second = new SecondStage(workers);
        if (keeps) {
            workers.reserve(second.storage());
        }
    }

    /** For a side problem of one stage, which needs no workers and tells of no iterations. */
    public static InteriorSolver alone(Session session, Stage stage) {
        return new InteriorSolver(new Workers(session, TwoStage.alone(stage), false), Progress.silent(session), false);
    }

    /** Why a problem whose value is finite has no best point, if that is so. It takes the workers' blocks. */
    public static Optional<String> fading(Workers workers, FirstStage first) {
        if (!Recession.mayFade(first.stage())
                && !Recession.mayFade(workers.recipe().stage())) {
            return Optional.empty();
        }
        Certificates certificates = new Certificates(ScaledProblem.of(first, new SecondStage(workers)));
        return certificates.fading().filter(reason -> certificates.checkFeasible());
    }

    /**
     * Seeks the proof that a convex-concave problem has no solution. It takes the workers' blocks.
     *
     * @throws Stopped if it finds one
     */
    public static void checkSolvable(Workers workers, FirstStage first) {
        Certificates certificates = new Certificates(ScaledProblem.of(first, new SecondStage(workers)));
        if (certificates.checkFeasible()) {
            certificates.checkBounded();
        }
    }

    @Override
    public int redrawn() {
        return second.redrawn;
    }

    /** Lets checkpoints hold the iterates, where no outer loop changes the problem. */
    @Override
    public void begin(FirstStage first) {
        resumable = first.isConvex() && first.java().balls().isEmpty();
    }

    @Override
    public RecourseSource recourseAt(FirstStage first, Candidate candidate, boolean solved) {
        return solved && Arrays.equals(held, candidate.point())
                ? new RecourseSource.Kept()
                : new RecourseSource.Interior(ScaledProblem.recourseUnits(first.frozen(candidate.point()), second));
    }

    /**
     * Solves for feasibility alone.
     *
     * @throws Stopped if the constraints cannot all be met
     */
    public void checkFeasible(FirstStage first) {
        new Certificates(ScaledProblem.of(first, second)).checkFeasible();
    }

    @Override
    public Candidate solve(FirstStage first, double[] start) {
        return Relaxation.around(new ProximalLoop(this::solveConvex, progress.stopping()), false)
                .solve(first, start);
    }

    private Candidate solveConvex(FirstStage first, double[] start) {
        held = null;
        ConvexSolve solve = new ConvexSolve(ScaledProblem.of(first, second), progress, resumable);
        Candidate solution = solve.run();
        held = solve.isHeld() ? solution.point() : null;
        return solution;
    }
}
