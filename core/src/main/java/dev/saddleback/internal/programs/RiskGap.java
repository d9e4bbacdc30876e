package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.model.Attitude;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.KeepLosses;
import dev.saddleback.internal.risk.Assessment;
import dev.saddleback.internal.risk.Losses;
import dev.saddleback.internal.risk.Mixture;
import java.util.List;

/**
 * The gap of fixed decisions on one sample, under a risk. A sample's own risk is biased towards the mean, which would
 * hide a part of the gap. Each measure is the least of some expectations, so the decisions are valued by the one that
 * is least on another sample. That is never below the true risk on average.
 */
final class RiskGap {
    private final Session session;
    private final TwoStage problem;
    private final FirstStage first;
    private final double[] point;
    private final Settings settings;
    private final Player player;
    /** Stage 1 alone, with the other player's best reply. */
    private final double firstValue;

    private final Assessment.Majorant majorant;

    RiskGap(Session session, TwoStage problem, FirstStage first, double[] point, Settings settings) {
        this.session = NestedSession.silent(session);
        this.problem = problem;
        this.first = first;
        this.point = point;
        this.settings = settings;
        player = problem.cautious();
        Restatement.requireConcave(problem);
        FirstStage fixed = first.fixing(player, point);
        firstValue =
                first.value(point) - fixed.value(point) + best(fixed, Stage.NONE, problem.source(), Attitude.NEUTRAL);
        Assessment own = new Mixture(problem.risk()).assess(losses(problem), false);
        if (own.isExtreme() && problem.source() instanceof Scenarios.Drawn) {
            throw new Stopped(
                    Status.NUMERICAL_ERROR,
                    "On this sample the risk " + problem.risk()
                            + " is the worst scenario, which no sample bounds. Use more scenarios.");
        }
        majorant = own.majorant();
    }

    /** @throws InvalidInputException if no gap can be told of the problem */
    static void require(TwoStage problem) {
        problem.attitude().constraints().stream().findFirst().ifPresent(row -> {
            throw new InvalidInputException(
                    "Fixed decisions may miss " + row.name()
                            + ", a constraint across the scenarios, so they have no gap. Use Engine.evaluate, which gives its left side.");
        });
        if (problem.source() instanceof Scenarios.Drawn
                && new Mixture(problem.risk()).tails().stream().anyMatch(tail -> tail.level() == 1)) {
            throw new InvalidInputException(
                    "The risk " + problem.risk()
                            + " rests on the worst scenario, which no sample bounds, so its gap has no bound. Use cvar, or give every scenario.");
        }
    }

    double on(TwoStage sample) {
        double attained = firstValue + player.sign() * majorant.of(losses(sample));
        FirstStage free = first.fixing(player == Player.MIN ? Player.MAX : Player.MIN, point);
        double least = first.value(point)
                - free.value(point)
                + best(free, sample.second(), sample.source(), sample.attitude());
        return Math.max(0, player.sign() * (attained - least));
    }

    private Losses losses(TwoStage sample) {
        OutcomeSurvey survey = new FixedDecisions(session, sample, first, point, Method.INTERIOR, settings).survey();
        Losses losses = new Losses(survey.workers(), new KeepLosses(point, survey.source(), player.sign(), false));
        if (losses.kept().infeasible().count() > 0) {
            throw new Stopped(Status.INFEASIBLE, "A scenario has no feasible recourse at these decisions.");
        }
        if (!losses.kept().whole()) {
            throw new Stopped(
                    Status.NUMERICAL_ERROR,
                    "A scenario's recourse is unbounded or could not be solved at these decisions.");
        }
        return losses;
    }

    private double best(FirstStage stage, Stage second, Scenarios source, Attitude attitude) {
        TwoStage reply = new TwoStage(stage.stage(), second, source, stage.java(), List.of(), 0, attitude);
        Solution solution = new Solve(
                        reply,
                        settings.withDerivativeCheck(false),
                        Solve.Extent.DECISIONS,
                        NamedDecisions.of(problem.first(), point))
                .run(session);
        if (solution.status() != Status.SOLVED) {
            throw new Stopped(solution.status(), solution.message());
        }
        return solution.objective();
    }
}
