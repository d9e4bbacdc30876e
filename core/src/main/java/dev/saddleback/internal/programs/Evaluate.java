package dev.saddleback.internal.programs;

import dev.saddleback.Details;
import dev.saddleback.Evaluation;
import dev.saddleback.Exposure;
import dev.saddleback.Method;
import dev.saddleback.Outcomes;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.OutcomeSums;
import java.util.HashMap;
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
            Optional<Details> details,
            Optional<Exposure> exposure)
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
        Status status = Status.SOLVED;
        String message = "";
        OutcomeSurvey survey;
        OutcomeDistribution distribution;
        if (IntegerRecourse.isNeeded(problem, settings)) {
            IntegerRecourse recourse = IntegerRecourse.at(session, fresh, first, point, settings);
            survey = recourse.survey();
            message = recourse.miss();
            // Decisions that come with duals are a solve's, and are expected to miss on another sample.
            status = message.isEmpty() || !settings.duals().isEmpty() ? status : Status.INFEASIBLE;
            message += message.isEmpty() || ownSample ? "" : " The figures are those of the nearest miss.";
            distribution = ownSample ? survey.means() : survey.gather();
        } else if (problem.attitude().constraints().isEmpty()) {
            FixedDecisions fixed = new FixedDecisions(session, fresh, first, point, settings.method(), settings);
            session.started(fixed.method(), problem.scenarios());
            survey = seen(fixed.survey());
            distribution = ownSample ? survey.means() : survey.gather();
            if (distribution.sums().failed().count() > 0 && fixed.fallBack()) {
                survey = seen(fixed.survey());
                distribution = ownSample ? survey.means() : survey.gather();
            }
        } else {
            session.started(Method.INTERIOR, problem.scenarios());
            try {
                survey = seen(SpanningRows.at(session, fresh, first, point, settings.duals(), settings));
            } catch (Stopped stopped) {
                message = SpanningRows.conflict(session, SpanningRows.fixed(fresh, point), stopped, settings)
                        .orElseThrow(() -> stopped)
                        .reason();
                status = Status.INFEASIBLE;
                Map<String, Double> prices = new HashMap<>(settings.duals());
                problem.attitude().constraints().forEach(row -> prices.putIfAbsent(row.name(), 0.0));
                survey = seen(SpanningRows.at(session, fresh, first, point, prices, settings));
            }
            distribution = ownSample ? survey.means() : survey.gather();
        }
        settings.recourse().ifPresent(survey::handOver);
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
        Optional<Exposure> exposure = Optional.empty();
        if (!problem.attitude().isNeutral()) {
            Appraisal appraisal = new Appraisal(fresh, survey);
            objective = appraisal.objective();
            half = appraisal.halfWidth();
            exposure = Optional.of(appraisal.exposure());
            message = (message
                            + appraisal
                                    .doubt()
                                    .filter(why -> !ownSample)
                                    .map(why -> " There is no interval, because " + why + ".")
                                    .orElse(""))
                    .strip();
        }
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
                settings.details() ? distribution.details() : Optional.empty(),
                exposure);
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
                Optional.empty(),
                Appraisal.unknown(problem));
    }

    private OutcomeSurvey seen(OutcomeSurvey survey) {
        return problem.attitude().isNeutral() ? survey : survey.seenBy(problem.cautious());
    }

    private String describe(OutcomeSums.Unsolved unsolved) {
        int count = unsolved.count();
        List<Integer> named = unsolved.first();
        return count + " of " + problem.scenarios() + " scenarios ("
                + named.stream().map(problem.source()::describe).collect(Collectors.joining(", "))
                + (count > named.size() ? ", ..." : "") + ") " + (count == 1 ? "has" : "have");
    }
}
