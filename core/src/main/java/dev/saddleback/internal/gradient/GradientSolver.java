package dev.saddleback.internal.gradient;

import dev.saddleback.Constants;
import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.first.LocalSolver;
import dev.saddleback.internal.rounds.Candidate;
import dev.saddleback.internal.rounds.Progress;
import dev.saddleback.internal.rounds.Stopped;
import dev.saddleback.internal.rounds.Workers;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Solves over a recourse in the paper's class, which the workers have built.
 *
 * @param lastResort whether Algorithm 1 takes over from an accelerated method that stalls, as no other method will
 */
public record GradientSolver(Method method, Workers workers, Progress progress, Settings settings, boolean lastResort)
        implements LocalSolver {
    private static final int SUBSAMPLE = 8192;

    @Override
    public Candidate solve(FirstStage first, double[] start) {
        Optional<double[]> near = method == Method.ACCELERATED ? rehearse(first, start) : Optional.empty();
        Game game = new Game(first, near.orElse(start), workers, progress, settings.tolerance(), 1);
        Point point = game.begin();
        if (method == Method.ACCELERATED) {
            point = new Accelerated(game, near.isPresent()).run(point);
            if (game.meetsTolerance(point)) {
                return point.candidate();
            }
            if (!lastResort) {
                throw new Stopped(Status.NUMERICAL_ERROR, "The accelerated method stalled.");
            }
        }
        Optional<Constants> constants = settings.constants();
        return Ippgda.solve(
                game,
                constants.isPresent() ? new LemmaSteps(constants.get()) : new AdaptiveSteps(game, settings, point),
                point);
    }

    /** Where many scenarios make a pass dear, the solution of a subsample is a start that saves most passes. */
    private Optional<double[]> rehearse(FirstStage first, double[] start) {
        int stride = workers.recipe().scenarios().count() / SUBSAMPLE;
        if (stride < 8
                || workers.recipe().shards() == 0
                || progress.resumedPoint().isPresent()) {
            return Optional.empty();
        }
        try {
            // An odd stride does not fall into step with an enumerated distribution.
            Game game = new Game(first, start, workers, progress, OptionalDouble.empty(), stride | 1);
            return Optional.of(new Accelerated(game, false).run(game.begin()).at());
        } catch (Stopped stopped) {
            // A subsample may be unbounded where the whole is not. Any other stop comes again in the next round.
            return Optional.empty();
        }
    }
}
