package dev.saddleback.internal.methods.interior;

import dev.saddleback.Status;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.SolutionMethod;
import dev.saddleback.internal.methods.Stopping;
import dev.saddleback.internal.methods.outer.ProximalLoop;
import dev.saddleback.internal.methods.outer.Relaxation;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.BuildInterior;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.questions.SurveyInterior;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves a convex-concave problem by the interior method, or finds out why it has no solution. */
public final class InteriorSolver implements SolutionMethod.Solver {

    private final Workers workers;
    private final Progress progress;
    private final Stopping stopping;
    private final StandardForm second;
    private final Values secondSizes;
    /** A centrality corrector costs a solve, and pays where a factorisation costs several. */
    private final int correctors;

    private final int redrawn;
    private double @Nullable [] held;
    private boolean resumable;

    /**
     * Surveys the scenarios.
     *
     * @param keeps whether the workers will hold all scenarios at once, and so need the heap for it
     */
    InteriorSolver(Workers workers, Progress progress, boolean keeps) {
        this.workers = workers;
        this.progress = progress;
        stopping = progress.stopping();
        Recipe recipe = workers.recipe();
        second = new StandardForm(recipe.stage(), false, recipe.hasJavaTerm(), new int[0]);
        SurveyInterior.Findings survey = workers.ask(new SurveyInterior());
        Stopped.unlessSound(survey.magnitudes().built());
        if (keeps) {
            workers.reserve(survey.storage());
        }
        correctors = survey.factorCost() > 3 ? 2 : 1;
        secondSizes = survey.magnitudes().typical(second.formulas());
        redrawn = survey.magnitudes().built().redrawn();
    }

    /** For a side problem of one stage, which needs no workers and tells of no iterations. */
    public static InteriorSolver alone(Session session, Stage stage) {
        return new InteriorSolver(new Workers(session, TwoStage.alone(stage), false), Progress.silent(session), false);
    }

    @Override
    public int redrawn() {
        return redrawn;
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
                : new RecourseSource.Interior(new Instance(first.frozen(candidate.point())).scaling.second());
    }

    /**
     * Solves for feasibility alone.
     *
     * @throws Stopped if the constraints cannot all be met
     */
    public void checkFeasible(FirstStage first) {
        new Certificates(new Instance(first), workers.session()).checkFeasible();
    }

    @Override
    public Candidate solve(FirstStage first, double[] start) {
        return Relaxation.around(new ProximalLoop(this::solveConvex, stopping), false)
                .solve(first, start);
    }

    private Candidate solveConvex(FirstStage first, double[] start) {
        held = null;
        Instance problem = new Instance(first);
        Optional<Candidate> solution = attempt(problem, false);
        Certificates endings = new Certificates(problem, workers.session());
        if (solution.isEmpty()) {
            endings.checkFeasible();
            solution = attempt(problem, true);
        }
        if (solution.isEmpty()) {
            endings.checkBounded();
        }
        return solution.orElseThrow(() -> new Stopped(
                Status.NUMERICAL_ERROR,
                "The interior method stalled before it met the tolerance. "
                        + (stopping.given() ? "Loosen Settings.withTolerance, or run" : "Run")
                        + " Engine.check for coefficient ranges that hurt."));
    }

    private Optional<Candidate> attempt(Instance problem, boolean careful) {
        NewtonSystem system = problem.open(false, 0);
        boolean resumed =
                resumable && !careful && system.restore(workers.session().resumed());
        Search search = new Search(system, problem.first);
        if (problem.path(system, false, careful).follow(search, resumed) && search.current) {
            held = search.best.point();
        }
        return stopping.acceptable(search.best.residual()) ? Optional.of(search.best) : Optional.empty();
    }

    /** Verifies iterates once they come near, and keeps the best. */
    private final class Search implements PathFollowing.Goal {
        private final NewtonSystem system;
        private final FirstStage first;
        private Candidate best = new Candidate(Lanes.SHARED, Double.NaN, Double.POSITIVE_INFINITY);
        private boolean current;
        private int sinceBest;

        Search(NewtonSystem system, FirstStage first) {
            this.system = system;
            this.first = first;
        }

        @Override
        public boolean reached(NewtonSystem.State state) {

            double gap = state.gap() / system.size(state.objective());
            Candidate candidate =
                    system.candidate(state.recourse(), Math.max(gap, Math.max(state.primal(), state.dual())));
            current = false;
            if (stopping.converged(gap) || state.mu() < 1e-13 || (stopping.acceptable(gap) && sinceBest++ >= 4)) {
                candidate = system.verify(1e-7).candidate();
                candidate = stopping.converged(candidate.residual())
                        ? candidate
                        : system.verify(0).candidate();

                current = candidate.residual() < best.residual();
                sinceBest = candidate.residual() < best.residual() / 2 ? 4 : sinceBest + 1;
                best = current ? candidate : best;
            }
            progress.iterated(
                    new Candidate(first.clamp(candidate.point()), candidate.recourse(), candidate.residual()));
            if (stopping.converged(best.residual()) || (sinceBest > 8 && stopping.acceptable(best.residual()))) {
                return true;
            }
            progress.proceed(() -> resumable ? system.snapshot() : Snapshot.EMPTY);
            return false;
        }
    }

    /** One first stage over the recourse, with the units chosen for both. */
    final class Instance {
        private final FirstStage first;
        private final StandardForm form;
        private final Scaling scaling;

        Instance(FirstStage first) {
            this.first = first;
            form = form(false);
            scaling = new Scaling(form, Formula.values(form.formulas()), second, secondSizes);
        }

        /** See {@link StandardForm} for the arguments. */
        NewtonSystem open(boolean elastic, double pull) {
            return new NewtonSystem(
                    workers,
                    elastic ? form(true) : form,
                    scaling.first(),
                    first.java().smooth(),
                    new BuildInterior(elastic, pull, scaling.second()));
        }

        /** The path of the problem itself, or of one that was altered to test it. */
        PathFollowing path(NewtonSystem system, boolean altered, boolean careful) {
            boolean separate = form.linearProgram && second.linearProgram && !altered && !careful;
            return new PathFollowing(
                    system, new PathFollowing.Style(separate, form.curved || second.curved, correctors, careful));
        }

        private StandardForm form(boolean elastic) {
            return new StandardForm(
                    first.stage(), elastic, !first.java().smooth().isEmpty(), second.linked);
        }
    }
}
