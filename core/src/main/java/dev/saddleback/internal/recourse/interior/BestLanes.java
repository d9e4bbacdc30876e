package dev.saddleback.internal.recourse.interior;

import dev.saddleback.Status;
import dev.saddleback.internal.barrier.Errors;
import dev.saddleback.internal.barrier.Readout;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.questions.Scale;
import dev.saddleback.internal.scenarios.Decisions;

/** The best second stage that has been seen for each lane of a block, in scratch arrays. */
final class BestLanes {
    /** The relative error that a scenario's solve aims at. */
    static final double TARGET = 1e-9;
    /** The error, and the violation, that it may end with: decisions that were solved for have errors of their own. */
    static final double ENOUGH = 1e-6;
    /** An objective counts as at least one of the user's units, kept between this and 1. */
    private static final double LEAST_OBJECTIVE = 1e-3;
    /** A point on its bounds is preferred to one off them whose error is this many times smaller. */
    private static final double PREFERENCE = 100;

    final Decisions decisions;
    private final double[] errors;
    private final boolean[] solved;
    private final boolean[] landed;
    private final double[] duals;
    private final double[] reduced;

    BestLanes(StandardForm form, int n, boolean withDuals, Scratch scratch) {
        duals = new double[withDuals ? form.user.rows().size() : 0];
        reduced = new double[form.own];
        decisions = new Decisions(
                scratch.filled(0, n),
                scratch.take(form.own),
                Decisions.allSolved(n),
                scratch.take(duals.length),
                scratch.take(form.linked.length),
                scratch.filled(0, n));
        errors = Vectors.filled(n, Double.POSITIVE_INFINITY);
        solved = new boolean[n];
        landed = new boolean[n];
    }

    /** What the error of a scaled objective is measured against. */
    static double size(double objective, Scale scale) {
        return Math.abs(objective) + Math.min(1, Math.max(LEAST_OBJECTIVE, scale.objective()));
    }

    double error(int lane) {
        return errors[lane];
    }

    boolean isSolved(int lane) {
        return solved[lane];
    }

    /** Whether the lane is solved, and exactly on its active bounds. */
    boolean isExact(int lane) {
        return landed[lane] && errors[lane] <= PREFERENCE * TARGET;
    }

    boolean allExact() {
        for (int s = 0; s < errors.length; s++) {
            if (!isExact(s)) {
                return false;
            }
        }
        return true;
    }

    void offerAll(Errors point, boolean onBounds) {
        for (int s = 0; s < errors.length; s++) {
            offer(point, s, onBounds);
        }
    }

    /** Keeps the lane of the point if it is the best so far. */
    void offer(Errors point, int s, boolean onBounds) {
        boolean holds = point.violation[s] <= ENOUGH || point.primal[s] <= TARGET;
        double size = size(point.objective[s], point.at.kkt.scale);
        double error = Math.max(point.relative(s), point.gap[s] / size);
        // A miss that no step removes has a price, which an objective near 0 does not excuse.
        boolean enough = holds && point.relative(s) <= ENOUGH && point.gap[s] <= ENOUGH * (size + 1);
        error += holds ? 0 : ENOUGH;
        if (!isExact(s) && (enough == solved[s] ? rank(error, onBounds) < rank(errors[s], landed[s]) : enough)) {
            errors[s] = error;
            solved[s] = enough;
            landed[s] = onBounds;
            keep(new Readout(point), s);
        }
    }

    /** Takes a discount out of a lane. Its decisions stand only until it is solved for its own sake. */
    void rescale(int s, double factor) {
        decisions.values()[s] *= factor;
        for (double[] lanes : decisions.duals()) {
            lanes[s] *= factor;
        }
        errors[s] = Math.max(errors[s], ENOUGH);
        solved[s] = false;
    }

    /** Notes that a lane is infeasible, from the solution of the test. */
    void infeasible(Readout test, int s) {
        decisions.statuses()[s] = Status.INFEASIBLE;
        decisions.violations()[s] = test.objective(s);
        keepSlopes(test, s);
    }

    void crossed(int s) {
        decisions.statuses()[s] = Status.INFEASIBLE;
        decisions.violations()[s] = Double.POSITIVE_INFINITY;
        for (double[] slope : decisions.slopes()) {
            slope[s] = 0;
        }
    }

    private static double rank(double error, boolean onBounds) {
        return onBounds && error <= PREFERENCE * TARGET ? 0 : error;
    }

    private void keep(Readout readout, int s) {
        decisions.values()[s] = readout.objective(s);
        for (int j = 0; j < reduced.length; j++) {
            decisions.variables()[j][s] = readout.value(j, s);
        }
        keepSlopes(readout, s);
        if (duals.length > 0) {
            readout.prices(s, duals, reduced);
            for (int r = 0; r < duals.length; r++) {
                decisions.duals()[r][s] = duals[r];
            }
        }
    }

    private void keepSlopes(Readout readout, int s) {
        for (int c = 0; c < decisions.slopes().length; c++) {
            decisions.slopes()[c][s] = readout.slope(c, s);
        }
    }
}
