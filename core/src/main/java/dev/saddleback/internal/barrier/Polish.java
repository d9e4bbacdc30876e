package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.StandardForm.Bound;
import dev.saddleback.internal.lanes.Fused;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import java.util.List;

/** Makes of an iterate a point that can be reported: within its bounds, and exactly on those that are active. */
public final class Polish {
    /** A slack and a multiplier that are within this factor of each other leave open whether the bound is active. */
    private static final double CLEAR = 1e4;

    private Polish() {}

    /**
     * The end of the predictor, in scratch arrays. A bound is active there if its slack shrinks more than its
     * multiplier (Tapia's indicator). Near a solution this point's error is the square of the iterate's.
     */
    public static Iterate landed(Iterate at, Displacement predictor, Scratch scratch) {
        StandardForm form = at.form;
        int n = at.n;
        Iterate end = copy(at, scratch);
        for (int e = 0; e < form.size; e++) {
            Lanes.addScaled(end.v[e], predictor.unknowns()[e], 1, n);
        }
        double[] spare = scratch.take();
        double[] active = scratch.take();
        double[] limit = scratch.take();
        for (int k = 0; k < form.bounds.size(); k++) {
            Bound bound = form.bounds.get(k);
            Fused.land(
                    active,
                    end.multipliers[k],
                    predictor.multipliers()[k],
                    at.slacks[k],
                    predictor.slack(at, k, spare),
                    n);
            at.kkt.parts.limits().copyTo(limit, k, n);
            Fused.confine(end.v[bound.variable()], limit, active, bound.side(), n);
        }
        releaseRows(end, scratch);
        return withSlacks(end);
    }

    /** The iterate within its bounds, and on the active ones of the user's variables that are within reach. */
    public static Iterate snapped(Iterate at, double reach, Scratch scratch) {
        Iterate end = copy(at, scratch);
        double[] limit = scratch.take();
        double[] active = scratch.take();
        for (int k = 0; k < at.form.bounds.size(); k++) {
            Bound bound = at.form.bounds.get(k);
            boolean snaps = reach > 0 && bound.variable() < at.form.own;
            if (snaps || !bound.plain()) {
                for (int s = 0; s < at.n; s++) {
                    active[s] = snaps && at.slacks[k][s] < Math.min(reach, at.multipliers[k][s]) ? 1 : 0;
                }
                at.kkt.parts.limits().copyTo(limit, k, at.n);
                Fused.confine(end.v[bound.variable()], limit, active, bound.side(), at.n);
            }
        }
        return withSlacks(end);
    }

    /** Whether each bound of the first lane is plainly active and within reach, or plainly not active. */
    public static boolean isClear(Iterate at, double reach) {
        for (int k = 0; k < at.slacks.length; k++) {
            double slack = at.slacks[k][0];
            double multiplier = at.multipliers[k][0];
            if (slack < CLEAR * multiplier && slack > Math.min(reach, multiplier / CLEAR)) {
                return false;
            }
        }
        return true;
    }

    private static Iterate copy(Iterate at, Scratch scratch) {
        Iterate end = new Iterate(at.kkt.twin(), scratch::take);
        for (int e = 0; e < at.v.length; e++) {
            Lanes.copy(end.v[e], at.v[e], at.n);
        }
        for (int k = 0; k < at.multipliers.length; k++) {
            Lanes.copy(end.multipliers[k], at.multipliers[k], at.n);
        }
        return end;
    }

    private static Iterate withSlacks(Iterate end) {
        for (int k = 0; k < end.slacks.length; k++) {
            Bound bound = end.form.bounds.get(k);
            if (!bound.plain()) {
                Lanes.affine(end.slacks[k], end.v[bound.variable()], bound.side(), 0, end.n);
                end.kkt.parts.limits().addTo(end.slacks[k], k, -bound.side(), end.n);
            }
        }
        return end;
    }

    /** A row whose slack is at no bound has no price. */
    private static void releaseRows(Iterate end, Scratch scratch) {
        List<Bound> bounds = end.form.bounds;
        double[] held = scratch.filled(0, end.n);
        for (int k = 0; k < bounds.size(); k++) {
            int j = bounds.get(k).variable();
            if (j >= end.form.lifted) {
                Lanes.addScaled(held, end.multipliers[k], 1, end.n);
                if (k + 1 == bounds.size() || bounds.get(k + 1).variable() != j) {
                    release(end.v[end.form.slackRows[j - end.form.lifted]], held, end.n);
                }
            }
        }
    }

    private static void release(double[] price, double[] held, int n) {
        for (int s = 0; s < n; s++) {
            price[s] = held[s] > 0 ? price[s] : 0;
            held[s] = 0;
        }
    }
}
