package dev.saddleback.internal.methods.paper;

import dev.saddleback.Constants;
import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.SolutionMethod;
import dev.saddleback.internal.methods.interior.InteriorSolver;
import dev.saddleback.internal.methods.outer.Relaxation;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.questions.RecourseSource;
import java.util.Optional;

/**
 * Solves over a recourse in the paper's class, which the workers have built.
 *
 * @param lastResort whether Algorithm 1 takes over from an accelerated method that stalls, as no other method will
 */
record GradientSolver(
        Method method, Workers workers, Progress progress, Settings settings, boolean lastResort, int redrawn)
        implements SolutionMethod.Solver {
    private static final int SUBSAMPLE = 8192;

    /** Proximal steps would not explain why the first stage's constraints cannot hold. */
    @Override
    public void begin(FirstStage first) {
        if (!first.stage().rows().isEmpty()) {
            FirstStage constraints = new FirstStage(first.stage().with(Objective.NONE), JavaTerms.NONE);
            InteriorSolver.alone(workers.session(), constraints.stage()).checkFeasible(constraints);
        }
    }

    @Override
    public RecourseSource recourseAt(FirstStage first, Candidate candidate, boolean solved) {
        return solved ? new RecourseSource.Kept() : new RecourseSource.Newton();
    }

    @Override
    public Candidate solve(FirstStage first, double[] start) {
        try {
            return Relaxation.around(this::descend, true).solve(first, start);
        } catch (Stopped stopped) {
            boolean provable = first.isConvex()
                    && first.java().equals(JavaTerms.NONE)
                    && !workers.recipe().hasJavaTerm();
            if (stopped.status() != Status.UNBOUNDED || !provable) {
                throw stopped;
            }
            InteriorSolver.checkSolvable(workers, first);
            throw new Stopped(
                    Status.NUMERICAL_ERROR,
                    "The iterates ran off, but the problem is not unbounded in their direction. Use Settings.withMethod(Method.INTERIOR).");
        }
    }

    private Candidate descend(FirstStage first, double[] start) {
        Optional<double[]> near =
                method == Method.ACCELERATED || !hasGivenSteps() ? rehearse(first, start) : Optional.empty();
        Game game = Game.whole(first, near.orElse(start), workers, progress);
        Point point = game.begin();
        if (method == Method.ACCELERATED) {
            point = new Accelerated(game, near.isPresent()).run(point);
            if (game.meetsTolerance(point)) {
                return game.priced(point);
            }
            if (!lastResort) {
                throw new Stopped(Status.NUMERICAL_ERROR, "The accelerated method stalled.");
            }
        }
        return game.priced(iterate(game, point));
    }

    /** Whoever sets the steps wants to see Algorithm 1 as it is, from their own start. */
    private boolean hasGivenSteps() {
        return settings.constants().isPresent()
                || settings.stepX().isPresent()
                || settings.stepY().isPresent();
    }

    private Point iterate(Game game, Point point) {
        Optional<Constants> constants = settings.constants();
        Steps steps =
                constants.isPresent() ? new LemmaSteps(constants.get()) : new AdaptiveSteps(game, settings, point);
        return workers.iterate(Ippgda.at(game, steps, point, true)).point();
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
            Game game = Game.subsample(first, start, workers, progress, stride | 1);
            Point point = game.begin();
            return Optional.of(
                    (method == Method.ACCELERATED ? new Accelerated(game, false).run(point) : iterate(game, point))
                            .at());
        } catch (Stopped stopped) {
            // A subsample may be unbounded where the whole is not. Any other stop comes again in the next round.
            return Optional.empty();
        }
    }
}
