package dev.saddleback.internal.gradient;

import dev.saddleback.internal.rounds.Candidate;

/** Algorithm 1 of Sun and Chen (2025): inexact parallel proximal gradient descent-ascent. */
final class Ippgda {
    private Ippgda() {}

    static Candidate solve(Game game, Steps steps, Point start) {
        Point point = start;
        boolean exact = true;
        while (!game.finishes(point, exact)) {
            // The tolerance counts only once every scenario is solved in full, at the very point.
            exact = game.meetsTolerance(point);
            point = exact ? game.evaluate(point.at(), 0, false) : step(game, steps, point);
        }
        return point.candidate();
    }

    private static Point step(Game game, Steps steps, Point point) {
        while (true) {
            double[] y = game.max.step(point.at(), point.gradient(), steps.y());
            double[] x = game.min.step(point.at(), point.gradient(), steps.x());
            Point next = game.evaluate(
                    game.min.into(game.max.into(point.at(), y), x), steps.accuracy(), steps.wantsHessian());
            if (steps.accept(point, next)) {
                return next;
            }
            game.poll();
        }
    }
}
