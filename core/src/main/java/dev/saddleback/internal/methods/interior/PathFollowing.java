package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.barrier.Damping;
import dev.saddleback.internal.barrier.Jam;
import dev.saddleback.internal.barrier.Pace;
import dev.saddleback.internal.barrier.StepRules;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.questions.Corrector;
import dev.saddleback.internal.questions.Move;
import dev.saddleback.internal.questions.Regularisation;
import dev.saddleback.internal.questions.Substitute;
import java.util.Optional;

/** Mehrotra's predictor-corrector method, with Gondzio's centrality correctors, on the whole problem. */
final class PathFollowing {
    /** The path is given up after this many iterations without a tenth of progress. */
    private static final int PATIENCE = 25;

    /** Multipliers that stop short leave a residual. None may while that is above this many times the barrier. */
    private static final double MOST_BEHIND = 100;

    /** Decides when the path has come far enough. */
    interface Goal {
        /**
         * Called at every iterate, while the direction is its predictor.
         *
         * @param landing the complementarity at the predictor's end; infinite if that is too far outside the bounds
         */
        boolean reached(NewtonSystem.State state, double landing);
    }

    /**
     * How boldly to go.
     *
     * @param separate whether primal and dual steps may differ, as they may in a linear program
     * @param careful whether to start further inside, stay central, and refine every direction
     * @param individual whether each scenario has its own {@link Pace}
     */
    record Style(boolean separate, boolean curved, int correctors, boolean careful, boolean individual) {}

    /**
     * The longest steps that the direction allows with this much of the last increment.
     *
     * @param everywhere the dual step that every scenario can take
     */
    private record Reach(double weight, double primal, double dual, double everywhere) {
        double score() {
            return Math.min(1, primal) * Math.min(1, dual);
        }
    }

    private final NewtonSystem system;
    private final Style style;
    final Jam jam;
    private boolean refining;

    /** Whether the multipliers of the worst scenarios may stop short in this iteration. */
    private boolean leading;
    /** What the bounds allowed of the last direction, each side by itself. */
    private Reach allowed = new Reach(0, 1, 1, 1);

    PathFollowing(NewtonSystem system, Style style) {
        this.system = system;
        this.style = style;
        refining = style.careful;
        jam = new Jam(
                style.careful ? StepRules.CAREFUL_MARGIN : StepRules.MARGIN,
                style.individual || system.headStart.applies());
    }

    /** Returns whether the goal was reached; if not, the path has stalled or broken down. */
    boolean follow(Goal goal, boolean resumed) {
        Regularisation regularisation = Regularisation.even(StepRules.regularisation(1));
        Damping damping = new Damping(style.individual);
        NewtonSystem.State state = system.move(new Move.Stay(), regularisation);
        if (!resumed) {
            system.predict();
            state = system.move(
                    new Move.Restart(style.careful ? StepRules.CAREFUL_MARGIN : StepRules.MARGIN), regularisation);
        }

        boolean pushed = false;
        double lastGap = state.gap();
        double best = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < PATIENCE && Double.isFinite(distance(state) + state.objective()); ) {
            leading = style.individual && style.separate && state.dual() <= MOST_BEHIND * state.mu();
            NewtonSystem.Limits limits = system.predict();
            Substitute.StepLimits predictor = limits.all();
            Reach reach = best(limits, 1);
            double primal = Math.min(1, reach.primal);
            double dual = Math.min(1, reach.dual);
            double length = Math.min(primal, dual);
            double left = StepRules.left(state.gap(), predictor.linear(), predictor.second(), primal, dual);
            boolean lands = Math.min(primal, reach.everywhere) >= StepRules.LANDING;
            if (goal.reached(state, lands ? left * state.gap() : Double.POSITIVE_INFINITY)) {
                return true;
            }
            // A head start keeps a residual up on purpose.
            idle = distance(state) < 0.9 * best || (pushed && state.gap() < lastGap / 2) ? 0 : idle + 1;
            best = idle == 0 ? distance(state) : best;
            lastGap = idle == 0 ? state.gap() : lastGap;
            double centring =
                    StepRules.centring(left, style.careful) * (style.individual ? StepRules.COMMON_CENTRING : 1);
            double[] push = refining ? Lanes.SHARED : system.push(state, length);
            pushed = push.length > 0;
            reach = correct(state, centring, StepRules.secondOrder(length, style.careful), push);
            Move.Step step = new Move.Step(
                    reach.weight,
                    StepRules.length(reach.primal, centring),
                    StepRules.length(reach.dual, centring),
                    StepRules.length(1, centring));
            boolean even = step.dual() <= StepRules.length(reach.everywhere, centring);
            double rows = StepRules.regularisation(style.careful ? Math.max(0.1, state.mu()) : state.mu());
            regularisation = new Regularisation(damping.beside(rows), rows);
            NewtonSystem.State next = system.move(step, regularisation);

            boolean rowsLag = !style.curved && Damping.lags(next.primal(), state.primal(), step.primal(), next.mu());
            boolean columnsLag =
                    even && !pushed && !style.curved && Damping.lags(next.dual(), state.dual(), step.dual(), next.mu());
            damping.after(rowsLag && refining, columnsLag, next.primal(), next.dual());
            refining |= Damping.needsRefining(rowsLag, columnsLag, next.primal(), next.dual());
            state = next;
            Optional<Move.Loosen> release =
                    jam.after(allowed.primal, allowed.dual, state.mu(), state.primal(), state.dual());
            if (release.isPresent()) {
                state = system.move(release.get(), regularisation);
                best = Double.POSITIVE_INFINITY;
            }
        }
        return false;
    }

    private Reach correct(NewtonSystem.State state, double centring, double secondOrder, double[] push) {
        double target = StepRules.target(centring, state.mu(), Math.max(state.primal(), state.dual()), style.curved);
        Corrector.Mehrotra first = new Corrector.Mehrotra(target, secondOrder, style.individual);
        Reach reach = best(system.correct(first, push), 1);
        for (int k = 0; k < style.correctors && reach.score() < 0.8; k++) {
            Corrector corrector = new Corrector.Gondzio(aim(reach.primal), aim(reach.dual));
            Reach longer = best(system.improve(reach.weight, corrector, 1, 0.5), 1, 0.5);
            boolean worthwhile = longer.score() > 1.05 * reach.score();
            reach = longer.score() > reach.score() ? longer : new Reach(0, reach.primal, reach.dual, reach.everywhere);
            if (!worthwhile) {
                break;
            }
        }
        if (refining) {
            reach = best(system.improve(reach.weight, new Corrector.Refinement(), 1), 1);
        }
        return reach;
    }

    private static double aim(double length) {
        return Math.min(1, 1.5 * length + 0.3);
    }

    private Reach best(NewtonSystem.Limits limits, double... weights) {
        double[] ofSlacks = limits.all().primal();
        double[] ofMultipliers = leading ? limits.bulk() : limits.all().dual();
        allowed = weights.length == 1
                ? new Reach(1, 1 / ofSlacks[0], 1 / limits.all().dual()[0], 0)
                : allowed;
        Reach best = new Reach(0, Double.NaN, Double.NaN, Double.NaN);
        for (int k = 0; k < weights.length; k++) {
            double primal = longest(ofSlacks[k]);
            double dual = longest(ofMultipliers[k]);
            double both = Math.min(primal, dual);
            Reach reach = style.separate
                    ? new Reach(weights[k], primal, dual, longest(limits.all().dual()[k]))
                    : new Reach(weights[k], both, both, both);
            best = k == 0 || reach.score() > best.score() ? reach : best;
        }
        return best;
    }

    private static double longest(double ratio) {
        return 1 / Math.max(1e-3, ratio);
    }

    private static double distance(NewtonSystem.State state) {
        return state.mu() + state.primal() + state.dual();
    }
}
