package dev.saddleback.internal.programs;

import dev.saddleback.Details;
import dev.saddleback.Evaluation;
import dev.saddleback.Outcomes;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.OutcomeSums;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The value of fixed decisions, on scenarios that are solved and dropped block by block. */
final class Evaluate extends TimedProgram<Evaluation> {
    /** Stream 0 is the one that solves draw from. */
    private static final int STREAM = 1;

    private record Value(
            Status status,
            String message,
            double seconds,
            double objective,
            double low,
            double high,
            int scenarios,
            int infeasible,
            List<Integer> infeasibleScenarios,
            Optional<Outcomes> outcomes,
            Optional<Details> details)
            implements Evaluation {}

    private final Map<String, Double> decisions;
    private final boolean ownSample;

    Evaluate(TwoStage problem, Map<String, Double> decisions, Settings settings) {
        this(problem, decisions, settings, false);
    }

    private Evaluate(TwoStage problem, Map<String, Double> decisions, Settings settings, boolean ownSample) {
        super(problem, settings);
        this.decisions = decisions;
        this.ownSample = ownSample;
    }

    /** The objective alone, in one pass over the scenarios that a solve has. */
    static Evaluate inSample(TwoStage problem, Map<String, Double> decisions, Settings settings) {
        return new Evaluate(problem, decisions, settings, true);
    }

    @Override
    Evaluation compute(Session session) {
        FirstStage first = Validation.firstStage(problem, settings);
        double[] point = NamedDecisions.point(first, decisions, session);
        TwoStage fresh = !ownSample && problem.source() instanceof Scenarios.Drawn drawn
                ? problem.with(new Scenarios.Drawn(
                        drawn.count(),
                        drawn.seed(),
                        drawn.sampling(),
                        STREAM,
                        Math.min(drawn.count(), OutcomeSums.MOST_BATCHES)))
                : problem;
        // With the first stage fixed, only the second stage decides the method.
        FirstStage frozen = first.frozen(point);
        TwoStage recourse = new TwoStage(frozen.stage(), fresh.second(), fresh.source(), JavaTerms.NONE, List.of(), 0);
        Settings plain = Settings.defaults()
                .withMethod(settings.method())
                .withRedraw(settings.redraw())
                .withDetails(settings.details());
        Setup setup = new Setup(session, recourse, frozen, plain, new Progress(session, plain, first::value), false);
        session.started(setup.choice().method(), problem.scenarios());
        Candidate candidate = new Candidate(point, Double.NaN, Double.NaN);
        OutcomeSurvey survey = setup.survey(first, candidate, false);
        OutcomeDistribution distribution = ownSample ? survey.means() : survey.gather();
        if (distribution.sums().failed().count() > 0 && setup.fallBack(false)) {
            survey = setup.survey(first, candidate, false);
            distribution = ownSample ? survey.means() : survey.gather();
        }
        settings.recourse().ifPresent(survey::handOver);
        Status status = Status.SOLVED;
        String message = "";
        String others = ownSample ? "" : " The figures cover the others.";
        if (distribution.sums().infeasible().count() > 0) {
            status = Status.INFEASIBLE;
            message = describe(distribution.sums().infeasible()) + " no feasible recourse at these decisions." + others;
        } else if (distribution.sums().failed().count() > 0) {
            status = Status.NUMERICAL_ERROR;
            message = describe(distribution.sums().failed()) + " a recourse that is unbounded or could not be solved."
                    + others;
        }
        double objective = distribution.objective();
        double half = ownSample ? Double.NaN : distribution.halfWidth();
        return new Value(
                status,
                message,
                seconds(),
                objective,
                objective - half,
                objective + half,
                problem.scenarios(),
                distribution.sums().infeasible().count(),
                distribution.sums().infeasible().first().stream()
                        .map(scenario -> scenario + 1)
                        .toList(),
                ownSample ? Optional.empty() : distribution.outcomes(),
                settings.details() ? distribution.details() : Optional.empty());
    }

    @Override
    public Evaluation abandon(Status status, String reason) {
        return new Value(
                status,
                reason,
                seconds(),
                Double.NaN,
                Double.NaN,
                Double.NaN,
                problem.scenarios(),
                0,
                List.of(),
                Optional.empty(),
                Optional.empty());
    }

    private String describe(OutcomeSums.Unsolved unsolved) {
        int count = unsolved.count();
        List<Integer> named = unsolved.first();
        return count + " of " + problem.scenarios() + " scenarios ("
                + named.stream().map(problem.source()::describe).collect(Collectors.joining(", "))
                + (count > named.size() ? ", ..." : "") + ") " + (count == 1 ? "has" : "have");
    }
}
