package dev.saddleback.internal.interior;

import dev.saddleback.internal.rounds.Tally;

/** Mehrotra's predictor-corrector method, with Gondzio's centrality correctors, on the whole problem. */
final class PathFollowing {
    /** The path is given up after this many iterations without a tenth of progress. */
    private static final int PATIENCE = 25;

    /** How far inside their bounds the scaled slacks and multipliers start. */
    static final double MARGIN = 0.5;

    /** Decides when the path has come far enough. */
    interface Goal {
        /** Called at every iterate. */
        boolean reached(Extensive.State state);
    }

    /**
     * How boldly to go.
     *
     * @param separate whether primal and dual steps may differ, as they may in a linear program
     * @param careful whether to start further inside, stay central, and refine every direction
     */
    record Style(boolean separate, boolean curved, int correctors, boolean careful) {}

    /** The longest steps that the direction allows with this much of the last increment. */
    private record Reach(double weight, double primal, double dual) {
        double score() {
            return Math.min(1, primal) * Math.min(1, dual);
        }
    }

    private final Extensive system;
    private final Style style;
    private boolean refining;

    PathFollowing(Extensive system, Style style) {
        this.system = system;
        this.style = style;
        refining = style.careful;
    }

    /** Returns whether the goal was reached; if not, the path has stalled or broken down. */
    boolean follow(Goal goal, boolean resumed) {
        double regularisation = regularisation(1);
        Extensive.State state = system.move(new Order(Order.Kind.STAY, 0, regularisation, 0, 0));
        if (!resumed) {
            system.predict(regularisation);
            state = system.move(new Order(Order.Kind.RESTART, 0, regularisation, style.careful ? 100 : MARGIN, 0));
        }
        double best = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < PATIENCE && Double.isFinite(distance(state) + state.objective()); ) {
            if (goal.reached(state)) {
                return true;
            }
            idle = distance(state) < 0.9 * best ? 0 : idle + 1;
            best = idle == 0 ? distance(state) : best;
            Order step = step(state, regularisation);
            regularisation = step.amount();
            Extensive.State next = system.move(step);

            refining |= !style.curved
                    && (lags(next.primal(), state.primal(), step.primal(), next)
                            || lags(next.dual(), state.dual(), step.dual(), next));
            state = next;
        }
        return false;
    }

    /** The regularisation falls with the barrier: a fixed one stalls where bounds are nearly equal. */
    static double regularisation(double mu) {
        return 1e-8 * Math.max(1e-4, Math.min(1, mu));
    }

    /** The share of the present products that the corrector aims at, given the share that the predictor would leave. */
    static double centring(double left, boolean careful) {
        return Math.max(careful ? 0.2 : 1e-6, Math.min(1, left * left * left));
    }

    /** The barrier must not vanish before the residuals do, least of all while Newton is still meeting a curve. */
    static double target(double centring, double mu, double residual, boolean curved) {
        return Math.max(
                centring * mu, curved ? Math.min(0.5 * mu, 1e-2 * residual) : Math.min(0.1 * mu, 1e-4 * residual));
    }

    /** A step this near to the boundary, and nearer as the predictor gets better. */
    static double length(double longest, double centring) {
        return Math.min(1, longest * Math.max(0.9, Math.min(0.9999, 1 - 10 * centring)));
    }

    /** The share of the products that the predictor's steps leave, from its cross terms. */
    static double left(double gap, double linear, double second, double primal, double dual) {
        return gap > 0
                ? Math.max(0, (gap + primal * linear - dual * (gap + linear) + primal * dual * second) / gap)
                : 0;
    }

    private Order step(Extensive.State state, double regularisation) {
        Tally predictor = system.predict(regularisation);
        Reach reach = best(predictor, 1);
        double primal = Math.min(1, reach.primal);
        double dual = Math.min(1, reach.dual);
        double centring =
                centring(left(state.gap(), predictor.sums(2)[0], predictor.sums(2)[1], primal, dual), style.careful);
        double target = target(centring, state.mu(), Math.max(state.primal(), state.dual()), style.curved);

        reach = best(system.improve(new Order(Order.Kind.CORRECT, 0, target, style.careful ? 0 : 1, 0), 1), 1);
        for (int k = 0; k < style.correctors && reach.score() < 0.8; k++) {
            Order order = new Order(Order.Kind.RECENTRE, reach.weight, target, aim(reach.primal), aim(reach.dual));
            Reach longer = best(system.improve(order, 1, 0.5), 1, 0.5);
            boolean worthwhile = longer.score() > 1.05 * reach.score();
            reach = longer.score() > reach.score() ? longer : new Reach(0, reach.primal, reach.dual);
            if (!worthwhile) {
                break;
            }
        }
        if (refining) {
            reach = best(system.improve(new Order(Order.Kind.REFINE, reach.weight, 0, 0, 0), 1), 1);
        }
        return new Order(
                Order.Kind.STEP,
                reach.weight,
                regularisation(style.careful ? Math.max(0.1, state.mu()) : state.mu()),
                length(reach.primal, centring),
                length(reach.dual, centring));
    }

    private static double aim(double length) {
        return Math.min(1, 1.5 * length + 0.3);
    }

    private Reach best(Tally tally, double... weights) {
        Reach best = new Reach(0, Double.NaN, Double.NaN);
        double[] ratios = tally.maxima(2 * weights.length);
        for (int k = 0; k < weights.length; k++) {
            double primal = 1 / Math.max(1e-3, ratios[2 * k]);
            double dual = 1 / Math.max(1e-3, ratios[2 * k + 1]);
            Reach reach = style.separate
                    ? new Reach(weights[k], primal, dual)
                    : new Reach(weights[k], Math.min(primal, dual), Math.min(primal, dual));
            best = k == 0 || reach.score() > best.score() ? reach : best;
        }
        return best;
    }

    /** Whether a residual that matters fell by much less than an exact direction would have made it. */
    private static boolean lags(double now, double before, double length, Extensive.State state) {
        return now > 2 * (1 - length) * before + 0.1 * before && now > 1e-10 && now > state.mu();
    }

    private static double distance(Extensive.State state) {
        return state.mu() + state.primal() + state.dual();
    }
}
