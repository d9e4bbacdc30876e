package dev.saddleback.internal.methods.paper;

import dev.saddleback.internal.job.Stepwise;
import dev.saddleback.internal.questions.Multipliers;
import dev.saddleback.internal.questions.Question;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 1 of Sun and Chen (2025), inexact parallel proximal gradient descent-ascent, between two answers.
 *
 * @param point the iterate (x1, y1), with the gradient that its multipliers gave
 * @param trial the point that the workers are asked about; none once the iterate is the solution
 */
record Ippgda(Game game, Steps steps, Point point, @Nullable Trial trial) implements Stepwise<Multipliers, Ippgda> {
    enum Purpose {
        STEP,
        /** The tolerance counts only once every scenario is solved in full, at the very point. */
        CONFIRM,
        /** The iterates run straight on, so a point far ahead is tried. */
        PROBE
    }

    record Trial(Purpose purpose, double[] at, double tolerance, boolean withHessian) {}

    /** At a new iterate, whose scenarios were or were not solved in full. */
    static Ippgda at(Game game, Steps steps, Point point, boolean exact) {
        if (game.finishes(point, exact)) {
            return new Ippgda(game, steps, point, null);
        }
        return game.meetsTolerance(point)
                ? new Ippgda(game, steps, point, new Trial(Purpose.CONFIRM, point.at(), 0, false))
                : from(game, steps, point);
    }

    /** A proximal ascent step in y1 and a proximal descent step in x1, both from the same point. */
    private static Ippgda from(Game game, Steps steps, Point point) {
        double[] y1 = game.max.step(point.at(), point.gradient(), steps.y());
        double[] x1 = game.min.step(point.at(), point.gradient(), steps.x());
        double[] next = game.min.into(game.max.into(point.at(), y1), x1);
        return new Ippgda(game, steps, point, new Trial(Purpose.STEP, next, steps.accuracy(), steps.wantsHessian()));
    }

    @Override
    public Optional<Question<Multipliers>> question() {
        return Optional.ofNullable(trial).map(asked -> game.question(asked.at, asked.tolerance, asked.withHessian));
    }

    @Override
    public Ippgda step(Multipliers answer) {
        Trial asked = Objects.requireNonNull(trial);
        Point next = game.point(asked.at, answer);
        if (asked.purpose == Purpose.CONFIRM) {
            return at(game, steps, next, true);
        }
        if (asked.purpose == Purpose.PROBE) {
            game.judgeProbe(point, next);
            return at(game, steps, point, false);
        }
        if (!steps.accept(point, next)) {
            return from(game, steps, point);
        }
        return steps.rayOrigin()
                .map(origin ->
                        new Ippgda(game, steps, next, new Trial(Purpose.PROBE, game.probe(origin, next), 0, false)))
                .orElseGet(() -> at(game, steps, next, false));
    }

    @Override
    public boolean brief() {
        return game.isSmall();
    }
}
