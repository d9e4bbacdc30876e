package dev.saddleback.internal.programs;

import dev.saddleback.Exposure;
import dev.saddleback.Risk;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Spanning;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.KeepLosses;
import dev.saddleback.internal.questions.OutcomeSums;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.questions.SumInfluence;
import dev.saddleback.internal.risk.Assessment;
import dev.saddleback.internal.risk.Losses;
import dev.saddleback.internal.risk.Mixture;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The scenarios of a problem that is not neutral, at fixed decisions: their risk, and their plain expectation. */
final class Appraisal {
    record Figures(Risk risk, double expected, double tail, boolean highIsBad, Map<String, Double> leftSides)
            implements Exposure {}

    private final TwoStage problem;
    private final OutcomeSurvey survey;
    private final int sign;
    private final Map<String, Double> leftSides = new LinkedHashMap<>();
    private final Losses losses;
    private final @Nullable Assessment assessment;

    /** Makes one pass. The workers keep its losses, so {@link #halfWidth} must come before any other. */
    Appraisal(TwoStage problem, OutcomeSurvey survey) {
        this.problem = problem;
        this.survey = survey.seenBy(problem.cautious());
        sign = problem.cautious().sign();
        for (Spanning constraint : problem.attitude().constraints()) {
            leftSides.put(
                    constraint.name(),
                    constraint.terms().stream()
                            .filter(term -> !term.data())
                            .mapToDouble(this::valueOf)
                            .sum());
        }
        losses = new Losses(survey.workers(), new KeepLosses(survey.point(), survey.source(), sign, false));
        assessment =
                losses.kept().probability() > 0 ? new Mixture(problem.attitude().risk()).assess(losses, false) : null;
    }

    /** For a job that ended without the figures; empty if the problem is neutral. */
    static Optional<Exposure> unknown(TwoStage problem) {
        return problem.attitude().isNeutral()
                ? Optional.empty()
                : Optional.of(new Figures(
                        problem.risk(), Double.NaN, Double.NaN, problem.cautious() == Player.MIN, Map.of()));
    }

    OutcomeSurvey survey() {
        return survey;
    }

    /** Whether every scenario was solved. If not, the figures cover the others. */
    boolean whole() {
        return losses.kept().whole();
    }

    /** For a solution: what is missing from its figures, in a sentence, or nothing. */
    String shortfall() {
        KeepLosses.Kept kept = losses.kept();
        OutcomeSums.Unsolved open = kept.infeasible().plus(kept.unbounded()).plus(kept.failed());
        return whole()
                ? ""
                : "There is no expected value, because "
                        + problem.source().describe(open.first().get(0))
                        + (kept.unbounded().first().contains(open.first().get(0))
                                ? " has an unbounded recourse."
                                : " could not be solved on its own at these decisions.");
    }

    double objective() {
        return assessment == null ? Double.NaN : survey.firstValue() + sign * assessment.value();
    }

    Exposure exposure() {
        Risk risk = problem.attitude().risk();
        return new Figures(
                risk,
                survey.firstValue()
                        + sign
                                * losses.kept().sum()
                                / (whole() ? 1 : losses.kept().probability()),
                assessment == null || risk.isMean() ? Double.NaN : survey.firstValue() + sign * assessment.tail(),
                sign > 0,
                Collections.unmodifiableMap(leftSides));
    }

    /** Why the objective has no interval, as a clause. A whole finite distribution needs none. */
    Optional<String> doubt() {
        return assessment == null || problem.source() instanceof Scenarios.Enumerated
                ? Optional.empty()
                : assessment.doubt();
    }

    /** Half the width of the objective's 95% interval, by the delta method; NaN if it has none. */
    double halfWidth() {
        if (assessment == null || doubt().isPresent()) {
            return Double.NaN;
        }
        SumInfluence.Influence spread = assessment.influence();
        return OutcomeDistribution.halfWidth(
                survey.workers().recipe(), spread.count(), spread.byProbability(), spread.bySquare(), spread.batches());
    }

    private double valueOf(Spanning.Term term) {
        RecourseSource source = RecourseSource.Revalued.variable(survey.source(), term.column());
        Losses values = new Losses(survey.workers(), new KeepLosses(survey.point(), source, 1, false));
        return values.kept().probability() > 0
                ? term.weight()
                        * new Mixture(Risk.cvar(term.level()))
                                .assess(values, false)
                                .value()
                : Double.NaN;
    }
}
