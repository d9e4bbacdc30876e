package dev.saddleback.internal.methods.paper;

import dev.saddleback.internal.lanes.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Between passes, solves the first stage against a second-order model of the recourse. The safeguard is on the merit
 * max over y1 of the objective: a step must lower it, or else halve the best residual without raising it. A step that
 * does neither is tried again with more damping, which in the limit makes it a proximal gradient step on the merit.
 */
final class Accelerated {
    /** Damping starts from this, and is dropped once it is down to it. */
    private static final double LEAST_DAMPING = 1e-3;

    /** One refused step raises the damping by at most this factor. */
    private static final double MOST_GROWTH = 1e3;

    /** After this many passes in a row that gain nothing, another method takes over. */
    private static final int PATIENCE = 25;

    /** Below this relative residual a Hessian is kept, for as long as each pass cuts the residual to this share. */
    private static final double CLOSE = 1e-3;

    /**
     * A point with bounds on its merit. The lower one is its objective.
     *
     * @param upper from the linear model, which overestimates a concave function
     */
    private record Judged(Point point, double upper) {
        double lower() {
            return point.objective();
        }
    }

    private final Game game;
    private @Nullable Point solution;
    private double bestResidual = Double.POSITIVE_INFINITY;
    private int idle;
    private boolean near;

    /** @param near whether the start solves a subsample: so many scenarios give a Hessian that changes smoothly */
    Accelerated(Game game, boolean near) {
        this.game = game;
        this.near = near;
    }

    /** The solution, or the best point if the method stalls. */
    Point run(Point start) {
        Judged base = judge(start);
        double damping = 0;
        while (solution == null && idle < PATIENCE) {
            bestResidual = Math.min(bestResidual, base.point.residual());
            LocalModel model = new LocalModel(game, base.point, true);
            double merit = model.merit();
            double[] target = model.solve(damping);
            double expected = model.objective(target);
            double promised = Math.max(0, merit - expected);
            double noise = base.point.noise();
            Judged trial = pass(base.point, target);
            boolean better = trial.point.residual() <= bestResidual / 2 && trial.lower() <= base.upper + noise;
            if (!better && trial.point.isFinite() && trial.upper > base.lower() - promised / 10 + noise) {
                // The bounds overlap, so sharpen them.
                base = settle(base, promised / 10);
                trial = trial.lower() > base.upper + noise ? trial : settle(trial, promised / 10);
            }
            double gained = base.upper - trial.lower();
            if (better || gained >= promised / 4 - noise) {
                idle = better || (base.lower() - trial.upper > noise) ? 0 : idle;
                damping = better || gained >= promised * 0.75 ? (damping > LEAST_DAMPING ? damping / 8 : 0) : damping;
                base = trial;
                game.checkBounded(base.point);
            } else {
                // The damping that would have made the model exact at the trial.
                double missing = 2 * (trial.lower() - expected) / model.distance(target);
                damping = Math.max(
                        4 * damping,
                        Double.isFinite(missing)
                                ? Math.max(LEAST_DAMPING, Math.min(missing, MOST_GROWTH * (1 + damping)))
                                : 1);
            }
        }
        return solution != null ? solution : base.point;
    }

    /** Newton steps in y1 alone, with a line search, until the bounds on the merit are this close. */
    private Judged settle(Judged start, double accuracy) {
        Judged best = start;
        while (solution == null && idle < PATIENCE && best.upper - best.lower() > accuracy + best.point.noise()) {
            double[] from = best.point.at();
            LocalModel model = new LocalModel(game, best.point, true);
            double[] target = model.replied(from);
            double promised = model.objective(target) - best.lower();
            double[] direction = Vectors.plus(target, -1, from);
            for (double length = 1; solution == null && idle < PATIENCE; ) {
                Judged trial = pass(best.point, length == 1 ? target : Vectors.plus(from, length, direction));
                double gained = trial.lower() - best.lower();
                if (gained >= length * promised / 10 - best.point.noise()) {
                    idle = gained > best.point.noise() ? 0 : idle;
                    best = new Judged(trial.point, Math.min(best.upper, trial.upper));
                    break;
                }
                // The top of the parabola through what is known.
                double share = length * promised / (2 * length * promised - gained);
                length *= share > 0.01 ? Math.min(share, 0.5) : 0.01;
            }
        }
        return best;
    }

    private Judged pass(Point from, double[] at) {
        idle++;
        boolean keep = near && from.relative() <= CLOSE;
        Point point = game.evaluate(at, 0, !keep);
        near &= !keep || point.residual() <= CLOSE * from.residual();
        return judge(point);
    }

    private Judged judge(Point point) {
        if (game.finishes(point, true)) {
            solution = point;
        }
        if (solution != null || !point.isFinite()) {
            return new Judged(point, point.objective());
        }
        return new Judged(point, Math.max(point.objective(), new LocalModel(game, point, false).merit()));
    }
}
