package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import java.util.stream.IntStream;

/**
 * Sends the first-stage variables that are in very many rows ahead of the barrier. The barriers of those rows hold such a
 * variable far from its solution, and on its way there it crosses a kink in row after row. That takes few steps while
 * the barrier is large, and many later. So the corrector adds to the predictor's step in it, at the price of a residual
 * in its equation.
 */
final class HeadStart {
    /** A variable in fewer of a scenario's rows gets none. */
    private static final int CROWDED = 100;
    /** How many of the predictor's steps are added where that is blocked at once. */
    private static final double MOST = 2.5;
    /** Nothing is added to a predictor that can be followed this far. */
    private static final double FREE = 0.6;
    /** Nor while the rows miss by this many times the barrier, since the predictor's step then serves them. */
    private static final double MOST_MISS = 10;
    /** Nor below this relative gap. Above it, the relative residual is at most this share of the gap's root. */
    private static final double LEAST_GAP = 1e-9;

    private static final double MOST_RESIDUAL = 0.5;

    private final int[] crowded;

    HeadStart(StandardForm scenario) {
        int[] rows = new int[scenario.linked.length];
        for (int index : scenario.pattern.rows()) {
            if (index >= scenario.size) {
                rows[index - scenario.size]++;
            }
        }
        crowded = IntStream.range(0, rows.length)
                .filter(c -> rows[c] >= CROWDED && !scenario.formulation.isTest())
                .map(c -> scenario.linked[c])
                .toArray();
    }

    boolean applies() {
        return crowded.length > 0;
    }

    /** Whether the corrector at this state should push, after a predictor that can be followed for this length. */
    boolean isDue(NewtonSystem.State state, double length) {
        return applies() && length < FREE && state.primal() <= MOST_MISS * state.mu();
    }

    /** The part of a first-stage step that is in the crowded variables. */
    double[] part(double[] step) {
        return Vectors.with(new double[step.length], crowded, Vectors.part(step, crowded));
    }

    /**
     * What the corrector adds to the right-hand side of the linked variables; empty for nothing.
     *
     * @param force the Schur complement times the predictor's {@link #part}
     * @param point and gradient: the linked variables, and the scenarios' slopes in them
     */
    static double[] push(double[] force, double length, double[] point, double[] gradient, double gap) {
        double work = 0;
        double worth = 0;
        for (int c = 0; c < force.length; c++) {
            work += Math.abs(force[c] * point[c]);
            worth += Math.abs(gradient[c] * point[c]);
        }
        double share = Math.min(MOST * (1 - length / FREE), MOST_RESIDUAL * Math.sqrt(gap * worth) / work);
        return gap > LEAST_GAP * worth && share > 0 ? Vectors.times(share, force) : Lanes.SHARED;
    }
}
