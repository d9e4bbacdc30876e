package dev.saddleback.internal.programs;

import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.methods.Assumptions;
import dev.saddleback.internal.methods.Brief;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.LocalSolver;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.SolutionMethod;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Tolerance;
import dev.saddleback.internal.model.TwoStage;
import java.util.Optional;

/** A problem's scenarios on the workers, checked, and made ready for the method that suits them. */
final class Setup implements LocalSolver {
    private final Brief brief;
    private final Progress progress;
    private final Workers workers;
    private MethodChoice choice;
    private SolutionMethod.Solver solver;

    /** @param keeps whether the workers keep the scenarios, as a solve needs, or only look at them */
    Setup(Session session, TwoStage problem, FirstStage first, Settings settings, Progress progress, boolean keeps) {
        this.progress = progress;
        brief = new Brief(problem, first, settings, new Assumptions(problem, first, Validation.start(first, settings)));
        choice = MethodChoice.of(brief);
        workers = new Workers(session, problem, settings.redraw());
        solver = choice.chosen().load(brief, workers, progress, keeps);
        while (choice.chosen().objection(brief).isPresent()) {
            choice = MethodChoice.of(brief);
            solver = choice.chosen().load(brief, workers, progress, keeps);
        }
        progress.use(choice.method());
    }

    MethodChoice choice() {
        return choice;
    }

    Brief brief() {
        return brief;
    }

    Workers workers() {
        return workers;
    }

    int redrawn() {
        return solver.redrawn();
    }

    /** Comes before the solve of the user's own first stage, and ends the job if that plainly cannot hold. */
    void begin(FirstStage first) {
        for (int j = 0; j < first.stage().size(); j++) {
            checkOrder(first.stage().variables().get(j).name(), first.lower(j), first.upper(j));
        }
        for (Row row : first.stage().rows()) {
            checkOrder(row.name(), row.lower().value(), row.upper().value());
        }
        solver.begin(first);
    }

    @Override
    public Candidate solve(FirstStage first, double[] start) {
        try {
            return solver.solve(first, start);
        } catch (Stopped stopped) {
            if (stopped.status() != Status.NUMERICAL_ERROR || !fallBack(true)) {
                throw stopped;
            }
            return solver.solve(first, start);
        }
    }

    /**
     * Sums up the scenarios at a first stage.
     *
     * @param solved whether {@link #solve} gave the candidate, so that the workers may still hold its second stages
     */
    OutcomeSurvey survey(FirstStage first, Candidate candidate, boolean solved) {
        return new OutcomeSurvey(
                workers,
                candidate.point(),
                first.value(candidate.point()),
                solver.recourseAt(first, candidate, solved),
                brief.settings().details());
    }

    /** Changes to the next method if the choice was left open, and tells whether it did. */
    boolean fallBack(boolean keeps) {
        Optional<MethodChoice> next = choice.fallback(brief);
        if (next.isPresent()) {
            choice = next.get();
            workers.reopen();
            progress.use(choice.method());
            solver = choice.chosen().load(brief, workers, progress, keeps);
        }
        return next.isPresent();
    }

    private static void checkOrder(String name, double lower, double upper) {
        if (Tolerance.cross(lower, upper)) {
            throw new Stopped(
                    Status.INFEASIBLE,
                    "The problem is infeasible: in stage 1, the lower bound of " + name + ", " + lower
                            + ", is above its upper bound, " + upper + ". Correct one of them.");
        }
    }
}
