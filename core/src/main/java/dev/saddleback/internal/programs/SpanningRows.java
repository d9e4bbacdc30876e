package dev.saddleback.internal.programs;

import dev.saddleback.Method;
import dev.saddleback.Risk;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.model.Attitude;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Spanning;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.questions.Sums;
import dev.saddleback.internal.rewrites.Lagrangian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What solves and evaluations do about constraints across the scenarios, beyond giving them multipliers. */
final class SpanningRows {
    /** The constraints are missed where their least violation is above this share of its terms. */
    private static final double MISSED = 1e-7;

    /** A constraint takes part in a conflict where its multiplier is above this share of its cap. */
    private static final double INVOLVED = 1e-4;

    /** A price of 0 may move by this share of the objective, for each unit of the constraint's side. */
    private static final double LEAST_PRICE = 1e-6;

    private SpanningRows() {}

    /** The scenarios as a solve of the restated problem left them. */
    static OutcomeSurvey survey(Restatement restated, Setup setup, FirstStage first, Candidate solved) {
        TwoStage given = restated.given();
        OutcomeSurvey whole = setup.survey(first, solved, true);
        double firstValue = new FirstStage(given.first(), given.javaTerms()).value(restated.own(solved.point()));
        return new OutcomeSurvey(
                whole.workers(), whole.point(), firstValue, restated.valued(whole.source()), whole.details());
    }

    /**
     * Solves the scenarios at fixed decisions.
     *
     * @param prices the duals that the constraints are charged at; one that has none must hold
     */
    static OutcomeSurvey at(
            Session session,
            TwoStage problem,
            FirstStage first,
            double[] point,
            Map<String, Double> prices,
            Settings settings) {
        double size = 1 + Math.abs(first.value(point));
        TwoStage fixed = fixed(problem, point);
        Restatement restated = SpannedRates.settled(
                session,
                fixed,
                Method.AUTO,
                row -> {
                    Double price = prices.get(row.name());
                    double side = Math.min(Math.abs(row.lower()), Math.abs(row.upper()));
                    return price == null
                            ? Lagrangian.Interval.FREE
                            : Lagrangian.Interval.around(price, LEAST_PRICE * size / (1 + side));
                },
                settings);
        FirstStage helpers = new FirstStage(restated.problem().first(), JavaTerms.NONE);
        Setup setup = quiet(session, restated.problem(), helpers, settings);
        OutcomeSurvey survey = survey(
                restated,
                setup,
                helpers,
                setup.solve(helpers, Arrays.copyOf(point, helpers.stage().size())));
        return new OutcomeSurvey(
                survey.workers(), survey.point(), first.value(point), survey.source(), survey.details());
    }

    /** The problem with nothing left to decide in stage 1. */
    static TwoStage fixed(TwoStage problem, double[] point) {
        List<Variable> variables = new ArrayList<>(problem.first().variables());
        for (int j = 0; j < point.length; j++) {
            variables.set(j, variables.get(j).within(Formula.of(point[j]), Formula.of(point[j])));
        }
        Stage first = new Stage(variables, List.of(), Objective.NONE);
        return new TwoStage(
                first, problem.second(), problem.source(), JavaTerms.NONE, List.of(), 0, problem.attitude());
    }

    /**
     * Constraints that cannot hold show as multipliers without a limit. With no objective, and the multipliers capped
     * at 1, the problem's value is its least violation.
     *
     * @return the ending to report in the place of that one, if the constraints are at fault
     */
    static Optional<Stopped> conflict(Session session, TwoStage problem, Stopped stopped, Settings settings) {
        if (stopped.status() != Status.UNBOUNDED && stopped.status() != Status.NUMERICAL_ERROR) {
            return Optional.empty();
        }
        for (Player player : Player.values()) {
            List<Spanning> rows = problem.attitude().constraints().stream()
                    .filter(row -> row.player() == player)
                    .toList();
            if (rows.isEmpty()) {
                continue;
            }
            TwoStage bare = problem.extended(
                    problem.first().with(Objective.NONE),
                    problem.second().with(Objective.NONE),
                    new Attitude(Risk.mean(), rows));
            Restatement capped = Restatement.priced(bare, row -> new Lagrangian.Interval(-1, 1));
            FirstStage first = new FirstStage(capped.problem().first(), JavaTerms.NONE);
            Candidate least = quiet(session, capped.problem(), first, settings)
                    .solve(first, new double[first.stage().size()]);
            double sides = first.value(least.point());
            double violation = player.sign() * (sides + least.recourse());
            if (violation > MISSED * (1 + Math.abs(sides) + Math.abs(least.recourse()))) {
                List<String> names = capped.duals(least.point()).entrySet().stream()
                        .filter(dual -> Math.abs(dual.getValue()) > INVOLVED)
                        .map(Map.Entry::getKey)
                        .limit(Sums.MOST_LISTED)
                        .toList();
                return Optional.of(new Stopped(
                        Status.INFEASIBLE,
                        String.format(
                                Locale.ROOT,
                                "The problem is infeasible: across the scenarios, %s cannot %shold. The nearest miss is %.4g. Relax %s.",
                                String.join(", ", names),
                                names.size() > 1 ? "all " : "",
                                violation,
                                names.size() > 1 ? "one of them" : "it")));
            }
        }
        return Optional.empty();
    }

    static Setup quiet(Session session, TwoStage problem, FirstStage first, Settings settings) {
        Settings plain = Settings.defaults()
                .withMethod(Method.INTERIOR)
                .withRedraw(settings.redraw())
                .withDetails(settings.details());
        return new Setup(session, problem, first, plain, Progress.silent(session), true);
    }
}
