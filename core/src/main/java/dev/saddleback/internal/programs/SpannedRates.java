package dev.saddleback.internal.programs;

import dev.saddleback.Method;
import dev.saddleback.Risk;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.model.FixedRateMeasure;
import dev.saddleback.internal.model.Spanning;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.KeepLosses;
import dev.saddleback.internal.rewrites.Lagrangian;
import dev.saddleback.internal.risk.Assessment;
import dev.saddleback.internal.risk.Losses;
import dev.saddleback.internal.risk.Mixture;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds the rates of smooth measures beside constraints across the scenarios, by solving in silence until they settle.
 * It takes the same turns as {@code RateSearch}, which cannot keep scenarios that are tied together for the result.
 */
final class SpannedRates {
    /** A rate that changes by less than this share changes the objective by about its square. */
    private static final double SETTLED = 1e-4;

    /** A risk within this share of the mean's size of the mean is the mean. */
    private static final double NEGLIGIBLE = 1e-7;

    private static final int MOST_ROUNDS = 30;

    private SpannedRates() {}

    /** The restated problem, which is linear in its risk or has the rates at which its solution is the true one. */
    static Restatement settled(
            Session session,
            TwoStage problem,
            Method method,
            Function<Spanning, Lagrangian.Interval> duals,
            Settings settings) {
        Mixture mixture = new Mixture(problem.risk());
        if (problem.attitude().constraints().isEmpty() || mixture.isLinear() || method == Method.CUTS) {
            return new Restatement(problem, method, duals, List.of());
        }
        Restatement.requireRows(problem);
        Restatement restated = new Restatement(problem.withRisk(Risk.mean()), method, duals, List.of());
        List<FixedRateMeasure> fixedRates = List.of();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            FirstStage first = new FirstStage(
                    restated.problem().first(), restated.problem().javaTerms());
            Setup setup = SpanningRows.quiet(session, restated.problem(), first, settings);
            OutcomeSurvey survey = SpanningRows.survey(
                    restated, setup, first, setup.solve(first, Validation.start(first, Settings.defaults())));
            Losses losses = new Losses(
                    survey.workers(),
                    new KeepLosses(
                            survey.point(), survey.source(), problem.cautious().sign(), false));
            if (!losses.kept().whole()) {
                break;
            }
            Assessment best = mixture.assess(losses, false);
            // No risk is below the mean, so a plan that has no more than the least mean is the best.
            boolean neutral = round == 0
                    && best.value() - losses.kept().sum()
                            <= NEGLIGIBLE * (Math.abs(survey.firstValue()) + best.magnitude());
            if (neutral || isSettled(fixedRates, best.fixedRates())) {
                return restated;
            }
            fixedRates = best.fixedRates();
            if (fixedRates.isEmpty()) {
                break;
            }
            restated = new Restatement(problem, method, duals, fixedRates);
        }
        throw new Stopped(
                Status.NUMERICAL_ERROR,
                "The risk " + problem.risk() + " is too near the mean or the worst case to be solved beside "
                        + problem.attitude().constraints().get(0).name()
                        + ", a constraint across the scenarios. Use one of those, or cvar.");
    }

    private static boolean isSettled(List<FixedRateMeasure> before, List<FixedRateMeasure> now) {
        return !now.isEmpty()
                && now.size() == before.size()
                && IntStream.range(0, now.size())
                        .allMatch(
                                k -> Math.abs(now.get(k).rate() / before.get(k).rate() - 1) <= SETTLED);
    }
}
