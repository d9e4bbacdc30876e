package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.TwoStage;
import java.util.List;
import java.util.Map;

/** The gap of fixed decisions on one sample, with integers: their value against the best reply, less the proven bound. */
final class IntegerGap {
    private IntegerGap() {}

    /** @throws InvalidInputException if no gap can be told of the problem */
    static void require(TwoStage problem) {
        if (problem.hasIntegers() && !problem.risk().isMean()) {
            throw new InvalidInputException(
                    "With integers, the true gap is bounded for the mean alone, and the risk is " + problem.risk()
                            + ". Use Engine.evaluate.");
        }
    }

    static double on(Session session, TwoStage sample, FirstStage first, double[] point, Settings settings) {
        Player player = sample.cautious();
        FirstStage fixed = first.fixing(player, point);
        TwoStage reply =
                new TwoStage(fixed.stage().relaxed(), sample.second(), sample.source(), fixed.java(), List.of(), 0);
        double attained = first.value(point)
                - fixed.value(point)
                + solve(session, reply, settings).objective();
        Solution best = solve(session, sample, settings);
        return Math.max(0, player.sign() * (attained - best.bound().orElse(best.objective())));
    }

    private static Solution solve(Session session, TwoStage problem, Settings settings) {
        Solution solution = new Solve(problem, settings.withDerivativeCheck(false), Solve.Extent.DECISIONS, Map.of())
                .run(NestedSession.silent(session));
        if (solution.status() != Status.SOLVED) {
            throw new Stopped(solution.status(), solution.message());
        }
        return solution;
    }
}
