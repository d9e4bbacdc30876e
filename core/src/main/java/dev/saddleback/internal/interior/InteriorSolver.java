package dev.saddleback.internal.interior;

import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.first.LocalSolver;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.rounds.Candidate;
import dev.saddleback.internal.rounds.Effect;
import dev.saddleback.internal.rounds.Operation;
import dev.saddleback.internal.rounds.Progress;
import dev.saddleback.internal.rounds.Recipe;
import dev.saddleback.internal.rounds.Snapshot;
import dev.saddleback.internal.rounds.Stopped;
import dev.saddleback.internal.rounds.Tally;
import dev.saddleback.internal.rounds.Workers;
import dev.saddleback.internal.scenarios.Flaw;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.Survey;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Solves a convex-concave problem by the interior method, or finds out why it has no solution. */
public final class InteriorSolver implements LocalSolver {
    /** The relative error that is aimed at by default. */
    private static final double TARGET = 1e-9;
    /** Where rounding ends the path before that, this much still gets the objective right to 1e-6. */
    private static final double ENOUGH = 3e-7;

    private final Workers workers;
    private final Progress progress;
    private final OptionalDouble tolerance;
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
    public InteriorSolver(Workers workers, Progress progress, OptionalDouble tolerance, boolean keeps) {
        this.workers = workers;
        this.progress = progress;
        this.tolerance = tolerance;
        Recipe recipe = workers.recipe();
        second = new StandardForm(recipe.stage(), false, recipe.hasJavaTerm(), new int[0]);
        Tally survey = workers.ask(Operation.SURVEY, Effect.BUILD, Survey.arguments(false));
        Flaw.in(survey).ifPresent(Flaw::end);
        if (keeps) {
            workers.reserve((long) survey.maxima(2)[0]);
        }
        correctors = survey.maxima(2)[1] > 3 ? 2 : 1;
        secondSizes = Survey.typical(second.formulas(), survey);
        redrawn = Survey.redrawn(survey);
    }

    /** How many scenarios were drawn again. */
    public int redrawn() {
        return redrawn;
    }

    /** Lets checkpoints hold the iterates, which is right where the one problem is the user's own. */
    public void saveIterates() {
        resumable = true;
    }

    /** Whether the workers' iterates are the second stages of this candidate. */
    public boolean holds(Candidate candidate) {
        return Arrays.equals(held, candidate.point());
    }

    /** The workers' settings for solving scenarios one by one. */
    public double[] settings(FirstStage first) {
        return InteriorPlan.settings(false, 0, new Instance(first).scaling.second());
    }

    /**
     * Solves for feasibility alone.
     *
     * @throws Stopped if the constraints cannot all be met
     */
    public void checkFeasible(FirstStage first) {
        new Endings(new Instance(first), workers.session()).checkFeasible();
    }

    @Override
    public Candidate solve(FirstStage first, double[] start) {
        held = null;
        Instance problem = new Instance(first);
        Optional<Candidate> solution = attempt(problem, false);
        Endings endings = new Endings(problem, workers.session());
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
                        + (tolerance.isPresent() ? "Loosen --tolerance, or run" : "Run")
                        + " check for coefficient ranges that hurt."));
    }

    private Optional<Candidate> attempt(Instance problem, boolean careful) {
        Extensive system = problem.open(false, 0);
        boolean resumed =
                resumable && !careful && system.restore(workers.session().resumed());
        Search search = new Search(system, problem.first);
        if (problem.path(system, false, careful).follow(search, resumed) && search.current) {
            held = search.best.point();
        }
        return search.best.residual() <= tolerance.orElse(ENOUGH) ? Optional.of(search.best) : Optional.empty();
    }

    /** Verifies iterates once they come near, and keeps the best. */
    private final class Search implements PathFollowing.Goal {
        private final Extensive system;
        private final FirstStage first;
        private Candidate best = new Candidate(Lanes.SHARED, Double.NaN, Double.POSITIVE_INFINITY);
        private boolean current;
        private int sinceBest;

        Search(Extensive system, FirstStage first) {
            this.system = system;
            this.first = first;
        }

        @Override
        public boolean reached(Extensive.State state) {
            double target = tolerance.orElse(TARGET);
            double gap = state.gap() / system.size(state.objective());
            Candidate candidate =
                    system.candidate(state.recourse(), Math.max(gap, Math.max(state.primal(), state.dual())));
            current = false;
            if (gap <= target || state.mu() < 1e-13 || (gap <= ENOUGH && sinceBest++ >= 4)) {
                candidate = system.verify(1e-7).candidate();
                candidate = candidate.residual() <= target
                        ? candidate
                        : system.verify(0).candidate();

                current = candidate.residual() < best.residual();
                sinceBest = candidate.residual() < best.residual() / 2 ? 4 : sinceBest + 1;
                best = current ? candidate : best;
            }
            progress.iterated(
                    new Candidate(first.clamp(candidate.point()), candidate.recourse(), candidate.residual()));
            if (best.residual() <= target || (sinceBest > 8 && best.residual() <= tolerance.orElse(ENOUGH))) {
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
            scaling = new Scaling(form, Loader.constants(form.formulas()), second, secondSizes);
        }

        /** See {@link StandardForm} for the arguments. */
        Extensive open(boolean elastic, double pull) {
            return new Extensive(
                    workers,
                    elastic ? form(true) : form,
                    scaling.first(),
                    first.java().smooth(),
                    pull,
                    InteriorPlan.settings(elastic, pull, scaling.second()));
        }

        /** The path of the problem itself, or of one that was altered to test it. */
        PathFollowing path(Extensive system, boolean altered, boolean careful) {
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
