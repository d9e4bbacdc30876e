package dev.saddleback.internal.methods.paper;

import dev.saddleback.internal.first.Side;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.questions.Multipliers;

/** The first stage with the expected recourse replaced by its expansion at one point. */
final class LocalModel {
    /** The max player's reply is solved this far, because the min player's gradient comes from it. */
    private static final double REPLY_ACCURACY = 1e-11;

    /** The min player's step is solved this far. */
    private static final double STEP_ACCURACY = 1e-8;

    /** A step of this many times the point's size is cut short, since the model may be unbounded. */
    private static final double FAR = 1e3;

    private final Game game;
    private final Point base;
    private final boolean curved;
    /** The last best reply, which starts the search for the next. */
    private double[] reply;

    /** @param curved whether the expansion is of second order. The linear one is an upper bound in y1. */
    LocalModel(Game game, Point base, boolean curved) {
        this.game = game;
        this.base = base;
        this.curved = curved;
        reply = game.max.of(base.at());
    }

    double objective(double[] at) {
        return smooth(at, new double[at.length]) + game.min.value(at) + game.max.value(at);
    }

    /** The model's max over y1, at the base. */
    double merit() {
        return objective(replied(base.at()));
    }

    /** The point with y1 replaced by the max player's best reply in the model. */
    double[] replied(double[] at) {
        Side max = game.max;
        ProximalDescent.Smooth loss = (y, gradient) -> {
            double[] whole = new double[at.length];
            double value = smooth(max.into(at, y), whole);
            for (int k = 0; k < gradient.length; k++) {
                gradient[k] = -whole[max.columns()[k]];
            }
            return -value;
        };
        reply = new ProximalDescent(loss, max.prox(), max.steps(base.curvatures()))
                .minimise(reply, REPLY_ACCURACY, y -> false);
        return max.into(at, reply);
    }

    /**
     * Descends from the base on the max over y1, plus {@code damping * distance / 2}. That never climbs to a maximum in
     * x1, as a Newton step on the KKT system may.
     */
    double[] solve(double damping) {
        Side min = game.min;
        double[] centre = min.of(base.at());
        double[] curvatures = min.of(base.curvatures());
        ProximalDescent.Smooth loss = (x, gradient) -> {
            game.poll();
            double[] at = replied(min.into(base.at(), x));
            double[] whole = new double[at.length];
            double value = smooth(at, whole) + game.max.value(at) + damping * distance(at) / 2;
            for (int k = 0; k < gradient.length; k++) {
                gradient[k] = whole[min.columns()[k]] + damping * curvatures[k] * (x[k] - centre[k]);
            }
            return value;
        };
        double far = FAR * (1 + Vectors.norm(centre));
        double[] steps = Vectors.times(1 / (1 + damping), min.steps(base.curvatures()));
        double[] x = new ProximalDescent(loss, min.prox(), steps)
                .minimise(centre, STEP_ACCURACY, u -> Vectors.norm(u) > far);
        return replied(min.into(base.at(), x));
    }

    /** The squared distance of x1 from the base, weighted by the curvatures. */
    double distance(double[] at) {
        double sum = 0;
        for (int j : game.min.columns()) {
            sum += base.curvatures()[j] * (at[j] - base.at()[j]) * (at[j] - base.at()[j]);
        }
        return sum;
    }

    private double smooth(double[] at, double[] gradient) {
        Multipliers pass = base.pass();
        int[] linked = game.linked;
        double[] move = new double[linked.length];
        for (int i = 0; i < move.length; i++) {
            move[i] = at[linked[i]] - base.at()[linked[i]];
        }
        double value = pass.value();
        for (int i = 0; i < move.length; i++) {
            double bend = curved ? Vectors.dot(base.recourseHessian()[i], move) : 0;
            gradient[linked[i]] += pass.gradient()[i] + bend;
            value += move[i] * (pass.gradient()[i] + bend / 2);
        }
        return value + game.first.smooth().add(at, gradient);
    }
}
