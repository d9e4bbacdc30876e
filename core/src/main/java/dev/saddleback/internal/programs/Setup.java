package dev.saddleback.internal.programs;

import dev.saddleback.Method;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.first.LocalSolver;
import dev.saddleback.internal.gradient.GradientSolver;
import dev.saddleback.internal.interior.InteriorSolver;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.newton.NewtonPlan;
import dev.saddleback.internal.outer.ProximalLoop;
import dev.saddleback.internal.outer.Relaxation;
import dev.saddleback.internal.rounds.Candidate;
import dev.saddleback.internal.rounds.Effect;
import dev.saddleback.internal.rounds.Operation;
import dev.saddleback.internal.rounds.Progress;
import dev.saddleback.internal.rounds.Session;
import dev.saddleback.internal.rounds.Stopped;
import dev.saddleback.internal.rounds.Tally;
import dev.saddleback.internal.rounds.Workers;
import dev.saddleback.internal.scenarios.Flaw;
import dev.saddleback.internal.scenarios.Survey;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A problem's scenarios on the workers, checked, and made ready for the method that suits them. */
final class Setup implements LocalSolver {
    private final TwoStage problem;
    private final Settings settings;
    private final Progress progress;
    private final Workers workers;
    private final Assumptions assumptions;
    private Choice choice;
    private @Nullable InteriorSolver interior;
    private int redrawn;

    /** @param keeps whether the workers keep the scenarios, as a solve needs, or only look at them */
    Setup(Session session, TwoStage problem, FirstStage first, Settings settings, Progress progress, boolean keeps) {
        this.problem = problem;
        this.settings = settings;
        this.progress = progress;
        assumptions = new Assumptions(problem, first, Validation.start(first, settings));
        choice = Choice.of(problem, first, settings, assumptions);
        workers = new Workers(session, problem, settings.redraw());
        if (choice.method() != Method.INTERIOR) {
            buildNewton(keeps);
            choice = Choice.of(problem, first, settings, assumptions);
        }
        if (choice.method() == Method.INTERIOR) {
            useInterior(keeps);
        }
        progress.use(choice.method());
    }

    Choice choice() {
        return choice;
    }

    Assumptions assumptions() {
        return assumptions;
    }

    Workers workers() {
        return workers;
    }

    int redrawn() {
        return redrawn;
    }

    /** Has every scenario tested against the paper's assumptions, and kept for Algorithm 2 if wanted. */
    void buildNewton(boolean keeps) {
        if (keeps && problem.scenarios() > 10_000 / (1 + problem.second().size())) {
            workers.reserve(NewtonPlan.storage(workers.recipe()));
        }
        Tally tally = workers.ask(Operation.BUILD_NEWTON, Effect.BUILD, new double[] {keeps ? 1 : 0});
        Optional<Flaw> flaw = Flaw.in(tally);
        if (flaw.isPresent() && flaw.get().kind() == Flaw.Kind.INVALID) {
            flaw.get().end();
        }
        flaw.ifPresent(assumptions::add);
        redrawn = Survey.redrawn(tally);
    }

    /** Ends the job if the first stage's own constraints cannot hold, which the proximal steps would not explain. */
    void checkFeasible(FirstStage first) {
        for (int j = 0; j < first.stage().size(); j++) {
            checkOrder(first.stage().variables().get(j).name(), first.lower(j), first.upper(j));
        }
        for (Row row : first.stage().rows()) {
            checkOrder(row.name(), row.lower().value(), row.upper().value());
        }
        if (interior == null && !first.stage().rows().isEmpty()) {
            Stage constraints = first.stage().with(Objective.NONE);
            TwoStage alone = new TwoStage(
                    constraints, Stage.NONE, new Scenarios.Drawn(1, 0, Sampling.MC), JavaTerms.NONE, List.of(), 0);
            new InteriorSolver(new Workers(workers.session(), alone, false), progress, OptionalDouble.empty(), false)
                    .checkFeasible(new FirstStage(constraints, JavaTerms.NONE));
        }
    }

    /** Lets checkpoints hold the interior method's iterates, where no outer loop changes the problem. */
    void saveIterates(FirstStage first) {
        if (interior != null && first.isConvex() && first.java().balls().isEmpty()) {
            interior.saveIterates();
        }
    }

    /** Under {@code auto}, the interior method takes over from an accelerated one that cannot finish. */
    @Override
    public Candidate solve(FirstStage first, double[] start) {
        if (interior == null) {
            try {
                return Relaxation.around(
                                new GradientSolver(choice.method(), workers, progress, settings, !canFallBack()), true)
                        .solve(first, start);
            } catch (Stopped stopped) {
                if (stopped.status() != Status.NUMERICAL_ERROR || !fallBack(true)) {
                    throw stopped;
                }
            }
        }
        return Relaxation.around(new ProximalLoop(useInterior(true), settings.tolerance()), false)
                .solve(first, start);
    }

    /**
     * Sums up the scenarios at a first stage.
     *
     * @param solved whether {@link #solve} gave the candidate, so that the workers may still hold its second stages
     */
    Summary summary(FirstStage first, Candidate candidate, boolean solved) {
        boolean kept = solved && (interior == null || interior.holds(candidate));
        double[] settings =
                kept || interior == null ? Lanes.SHARED : interior.settings(first.frozen(candidate.point()));
        return new Summary(workers, candidate.point(), first.value(candidate.point()), kept, settings);
    }

    /** Changes to the interior method if the method was left open, and tells whether it did. */
    boolean fallBack(boolean keeps) {
        if (!canFallBack()) {
            return false;
        }
        choice = new Choice(Method.INTERIOR, "The accelerated method could not finish.");
        progress.use(Method.INTERIOR);
        useInterior(keeps);
        return true;
    }

    private boolean canFallBack() {
        return settings.method() == Method.AUTO
                && choice.method() == Method.ACCELERATED
                && problem.javaTerms().operators().isEmpty();
    }

    private InteriorSolver useInterior(boolean keeps) {
        if (interior == null) {
            interior = new InteriorSolver(workers, progress, settings.tolerance(), keeps);
            redrawn = interior.redrawn();
        }
        return interior;
    }

    private static void checkOrder(String name, double lower, double upper) {
        if (lower > upper) {
            throw new Stopped(
                    Status.INFEASIBLE,
                    "The problem is infeasible: in stage 1, the lower bound of " + name + ", " + lower
                            + ", is above its upper bound, " + upper + ". Correct one of them.");
        }
    }
}
