package dev.saddleback.internal.recourse.interior;

import dev.saddleback.internal.barrier.Damping;
import dev.saddleback.internal.barrier.Direction;
import dev.saddleback.internal.barrier.Errors;
import dev.saddleback.internal.barrier.Iterate;
import dev.saddleback.internal.barrier.Jam;
import dev.saddleback.internal.barrier.Kkt;
import dev.saddleback.internal.barrier.Polish;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.barrier.StepRules;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.questions.Move;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;

/** The central paths of a block's scenarios at a fixed first stage. Each lane takes its own steps. */
final class LanePaths {
    private static final int MOST_ITERATIONS = 150;
    /** Mehrotra's steps can circle. Lanes that are still open after these get plain, well-centred ones. */
    private static final int BOLD_ITERATIONS = 30;
    /** A hasty lane ends when its rows' residual has not halved in so many iterations: it is likely infeasible. */
    private static final int HASTE = 7;
    /**
     * The regularisation of the rows, in a hasty path and in a careful one. Decisions with rounding in them miss the rows
     * by a little that no step removes, and each step then moves the prices by that miss over this.
     */
    private static final double HASTY_ROWS = 1e-8;

    private static final double CAREFUL_ROWS = 1e-6;

    /** Looks at lanes that have come near their solution. */
    interface Judge {
        /** Whether a point with this complementarity is worth a look. */
        boolean isNear(double objective, double gap, boolean slow);

        /** Looks at a lane, and tells whether it is finished. */
        boolean finishes(Errors point, int lane, boolean landed);
    }

    private final StandardForm form;
    private final int n;
    private final double[] first;
    private final Scratch scratch;
    private final Iterate at;
    private final Direction direction;
    private final Judge judge;
    private final boolean[] done;
    private final Damping[] dampings;
    private final double[] lastDual;

    private final double[] lastPrimal;
    private final double[] lastGap;
    private final double[] primalLengths;
    private final double[] dualLengths;
    /** Each lane's residual of the rows when it last halved, and the iterations since. */
    private final double[] marks;

    private final int[] idle;
    private final Jam[] jams;
    private double ofRows;
    /** Whether primal and dual steps may differ, as they may in a linear program. */
    private boolean separate;
    /** Whether directions are refined, as they are once a residual lags. */
    private boolean refining;

    /** The first stage is in the user's units. */
    LanePaths(InteriorPlan plan, Kkt kkt, double[] first, IntPredicate wanted, Judge judge, Scratch scratch) {
        form = plan.form();
        n = kkt.n;
        this.first = plan.scaled(first);
        this.scratch = scratch;
        this.judge = judge;
        at = Iterate.start(kkt, scratch::take);
        direction = new Direction(at, plan.elimination(), scratch::take);
        done = new boolean[n];
        for (int s = 0; s < n; s++) {
            done[s] = !wanted.test(s);
        }
        dampings = new Damping[n];
        Arrays.setAll(dampings, s -> new Damping(false));
        lastDual = scratch.filled(Double.POSITIVE_INFINITY, n);
        lastPrimal = scratch.filled(Double.POSITIVE_INFINITY, n);
        lastGap = scratch.filled(Double.POSITIVE_INFINITY, n);
        marks = scratch.filled(Double.POSITIVE_INFINITY, n);
        primalLengths = scratch.filled(0, n);
        dualLengths = scratch.filled(0, n);
        idle = new int[n];
        jams = new Jam[n];
    }

    /**
     * Follows the paths until every lane is finished or stuck.
     *
     * @param careful whether to start further inside, stay central, and be patient
     */
    void follow(boolean careful) {
        int mark = scratch.mark();
        at.measure(first, Lanes.SHARED, scratch);
        ofRows = form.formulation.isTest() ? StepRules.regularisation(0) : careful ? CAREFUL_ROWS : HASTY_ROWS;
        separate = form.linearProgram && !careful;
        refining = careful;
        predict(scratch.filled(bounds(), n));
        direction.restart(careful ? StepRules.CAREFUL_MARGIN : StepRules.MARGIN, scratch);
        Arrays.setAll(jams, s -> new Jam(careful ? StepRules.CAREFUL_MARGIN : StepRules.MARGIN, false));
        for (int k = 0; k < MOST_ITERATIONS && isOpen(); k++) {
            scratch.release(mark);
            Iterate.Measures measures = at.measure(first, Lanes.SHARED, scratch);
            watch(measures, careful || form.formulation.isTest());
            iterate(measures, careful || k >= BOLD_ITERATIONS);
        }
        scratch.release(mark);
    }

    /** The point at which each bound is taken as active or not, whichever it is nearer to. */
    Errors committed() {
        direction.commit();
        predict(at.measure(first, Lanes.SHARED, scratch).complementarity());
        refine();
        return new Errors(Polish.landed(at, direction.accepted(), scratch), first, scratch);
    }

    private void iterate(Iterate.Measures measures, boolean careful) {
        double[] gap = measures.complementarity();
        int bounds = bounds();
        Direction.Ratios ratios = predict(gap);
        double[][] cross = direction.crossTerms(scratch);
        double[] centring = scratch.take();
        double[] target = scratch.take();
        double[] secondOrder = scratch.take();
        boolean[] landing = new boolean[n];
        boolean[] near = new boolean[n];
        for (int s = 0; s < n; s++) {
            double primal = Math.min(1, longest(ratios.primal(), ratios.dual(), s));
            double dual = Math.min(1, longest(ratios.dual(), ratios.primal(), s));
            double length = Math.min(primal, dual);
            double left = StepRules.left(gap[s], cross[0][s], cross[1][s], primal, dual);
            centring[s] = StepRules.centring(left, careful);
            secondOrder[s] = StepRules.secondOrder(length, careful);
            target[s] = StepRules.target(
                    centring[s], gap[s] / bounds, Math.max(measures.primal()[s], measures.dual()[s]), form.curved);
            landing[s] = length >= StepRules.LANDING && judge.isNear(measures.objective()[s], left * gap[s], false);
            near[s] = judge.isNear(measures.objective()[s], gap[s], gap[s] > lastGap[s] / 2);
            lastGap[s] = gap[s];
        }
        judge(landing, true);
        judge(near, false);
        if (isOpen()) {
            direction.correct(0, target, secondOrder, scratch);
            ratios = direction.solve(scratch);
            ratios = refining ? refine() : ratios;
            for (int s = 0; s < n; s++) {
                primalLengths[s] =
                        done[s] ? 0 : StepRules.length(longest(ratios.primal(), ratios.dual(), s), centring[s]);
                dualLengths[s] =
                        done[s] ? 0 : StepRules.length(longest(ratios.dual(), ratios.primal(), s), centring[s]);
            }
            direction.step(0, primalLengths, dualLengths, scratch);
            release(ratios, measures, bounds);
        }
    }

    private double longest(double[] own, double[] other, int s) {
        return 1 / (separate ? own[s] : Math.max(own[s], other[s]));
    }

    private void release(Direction.Ratios ratios, Iterate.Measures measures, int bounds) {
        double[] primal = scratch.filled(0, n);
        double[] dual = scratch.filled(0, n);
        boolean any = false;
        for (int s = 0; s < n; s++) {
            Optional<Move.Loosen> move = done[s]
                    ? Optional.empty()
                    : jams[s].after(
                            1 / ratios.primal()[s],
                            1 / ratios.dual()[s],
                            measures.complementarity()[s] / bounds,
                            measures.primal()[s],
                            measures.dual()[s]);
            if (move.isPresent()) {
                primal[s] = move.get().primal();
                dual[s] = move.get().dual();
                any = true;
            }
        }
        if (any) {
            at.loosen(primal, dual);
        }
    }

    private void judge(boolean[] chosen, boolean landed) {
        int mark = scratch.mark();
        Errors point = null;
        for (int s = 0; s < n; s++) {
            if (chosen[s] && !done[s]) {
                if (point == null) {
                    point = new Errors(
                            landed ? Polish.landed(at, direction.accepted(), scratch) : Polish.snapped(at, 0, scratch),
                            first,
                            scratch);
                }
                done[s] = judge.finishes(point, s, landed);
            }
        }
        scratch.release(mark);
    }

    /** Ends the lanes that have broken down, and adapts the damping of the others. */
    private void watch(Iterate.Measures measures, boolean patient) {

        for (int s = 0; s < n; s++) {
            double primal = measures.primal()[s];
            boolean small = primal <= BestLanes.ENOUGH;
            idle[s] = small || primal < marks[s] / 2 ? 0 : idle[s] + 1;
            marks[s] = idle[s] == 0 ? primal : marks[s];
            done[s] |= (!patient && (idle[s] >= HASTE || jams[s].isFarOut()))
                    || !Double.isFinite(measures.objective()[s] + measures.complementarity()[s]);
            double dual = measures.dual()[s];
            double mu = measures.complementarity()[s] / bounds();
            if (!form.curved && !done[s]) {
                boolean rowsLag = Damping.lags(primal, lastPrimal[s], primalLengths[s], mu);
                boolean columnsLag = Damping.lags(dual, lastDual[s], dualLengths[s], mu);
                dampings[s].after(rowsLag && refining, columnsLag, primal, dual);
                refining |= Damping.needsRefining(rowsLag, columnsLag, primal, dual);
            }
            lastPrimal[s] = primal;
            lastDual[s] = dual;
        }
    }

    private int bounds() {
        return Math.max(1, form.bounds.size());
    }

    private boolean isOpen() {
        for (boolean finished : done) {
            if (!finished) {
                return true;
            }
        }
        return false;
    }

    private Direction.Ratios predict(double[] complementarity) {
        double[] ofVariables = scratch.take();
        for (int s = 0; s < n; s++) {
            ofVariables[s] = dampings[s].beside(StepRules.regularisation(complementarity[s] / bounds()));
        }
        direction.factor(at.kkt.entries, Lanes.SHARED, ofVariables, ofRows, scratch);
        direction.predict(scratch);
        return direction.solve(scratch);
    }

    private Direction.Ratios refine() {
        direction.refine(Lanes.SHARED, scratch);
        return direction.solve(scratch);
    }
}
