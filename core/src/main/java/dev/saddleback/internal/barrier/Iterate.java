package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.StandardForm.Bound;
import dev.saddleback.internal.lanes.Fused;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.lanes.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** A block's point: the unknowns of its standard form, and a slack and a multiplier for each bound. */
public final class Iterate {
    /** A scaled limit beyond this is far from the other numbers. It may be meant as none, and its rounding is large. */
    private static final double DISTANT = 1e4;

    /** A scaled cost beyond this is a penalty. */
    private static final double DEAR = 100;

    public final Kkt kkt;
    public final StandardForm form;
    public final int n;
    public final double[][] v;
    /** Of a plain bound, the variable itself. */
    public final double[][] slacks;

    public final double[][] multipliers;
    /** Of each unknown's equation, as last measured. */
    public final double[][] residuals;
    /** {@code side * (variable - limit) - slack}, as last measured; none for a plain bound. */
    public final double[][] gaps;

    /**
     * How far each lane is from a solution, in scratch arrays.
     *
     * @param complementarity the sum of slack times multiplier
     * @param border and pinned: the gradient in the linked variables, and in the fixed ones
     */
    public record Measures(
            double[] objective,
            double[] complementarity,
            double[] primal,
            double[] dual,
            double[][] border,
            double[][] pinned) {}

    /** The bounds, and the rows, whose limit is distant in some lane. */
    final BitSet distantBounds = new BitSet();

    final BitSet distantRows = new BitSet();
    /** The variables that have a bound which is not distant. */
    final BitSet limited = new BitSet();

    /** One whose arrays are yet to be filled. */
    Iterate(Kkt kkt, IntFunction<double[][]> storage) {
        this.kkt = kkt;
        form = kkt.form;
        n = kkt.n;
        v = storage.apply(form.size);
        residuals = storage.apply(form.size);
        multipliers = storage.apply(form.bounds.size());
        slacks = new double[multipliers.length][];
        gaps = new double[multipliers.length][];
        for (int k = 0; k < slacks.length; k++) {
            Bound bound = form.bounds.get(k);
            slacks[k] = bound.plain() ? v[bound.variable()] : storage.apply(1)[0];
            gaps[k] = bound.plain() ? Lanes.SHARED : storage.apply(1)[0];
        }
    }

    /** Starts inside the bounds, at a distance of about 1. */
    public static Iterate start(Kkt kkt, IntFunction<double[][]> storage) {
        Iterate at = new Iterate(kkt, storage);
        at.start();
        return at;
    }

    private void start() {
        double[] ones = Vectors.filled(n, 1);
        double[] spare = new double[n];
        for (double[] lanes : v) {
            Lanes.fill(lanes, 0, n);
        }
        for (int k = 0; k < form.pins.size(); k++) {
            kkt.parts.pins().copyTo(v[form.pins.get(k).variable()], k, n);
        }
        for (int k = 0; k < slacks.length; k++) {
            Bound bound = form.bounds.get(k);
            place(k, bound, spare);
            distantBounds.set(k, kkt.parts.limits().largest(k, n) > DISTANT);
            if (!distantBounds.get(k)) {
                limited.set(bound.variable());
            }
        }
        for (int e : form.slackRows) {
            distantRows.set(e, kkt.parts.linear().largest(e, n) > DISTANT);
        }
        for (int k = 0; k < slacks.length; k++) {
            centre(k, form.bounds.get(k), ones, spare);
        }
        for (int k = 0; k < slacks.length; k++) {
            if (kkt.parts.linear().largest(form.bounds.get(k).variable(), n) > DEAR) {
                press(k, form.bounds.get(k));
            }
        }
    }

    /** The doubles that this keeps for each scenario. */
    public static long storage(StandardForm form) {
        long count = 2L * form.size;
        for (Bound bound : form.bounds) {
            count += bound.plain() ? 1 : 3;
        }
        return count;
    }

    /** The arrays that a checkpoint holds, in its order. */
    public List<double[]> saved() {
        List<double[]> all = new ArrayList<>(Arrays.asList(v));
        all.addAll(Arrays.asList(multipliers));
        for (int k = 0; k < slacks.length; k++) {
            if (!form.bounds.get(k).plain()) {
                all.add(slacks[k]);
            }
        }
        return all;
    }

    /**
     * Computes the residuals.
     *
     * @param first the scaled first stage, which a second stage is linked to
     * @param pull what the scenarios add to a first stage's gradient
     */
    public Measures measure(double[] first, double[] pull, Scratch scratch) {
        Measures result = new Measures(
                scratch.take(),
                scratch.filled(0, n),
                scratch.filled(0, n),
                scratch.filled(0, n),
                scratch.take(form.linked.length),
                scratch.take(form.pins.size()));
        double[] spare = scratch.take();
        double[][] all = Arrays.copyOf(residuals, form.size + form.linked.length);
        System.arraycopy(result.border, 0, all, form.size, form.linked.length);
        kkt.evaluate(bordered(v, first, scratch), all, result.objective);
        for (int j = 0; j < pull.length; j++) {
            residuals[j][0] += pull[j];
        }
        for (int k = 0; k < slacks.length; k++) {
            Bound bound = form.bounds.get(k);
            int j = bound.variable();
            Lanes.addScaled(residuals[j], multipliers[k], -form.signs[j] * bound.side(), n);
            Lanes.addProduct(result.complementarity, slacks[k], multipliers[k], 1, n);
            if (!bound.plain()) {
                kkt.parts.limits().copyTo(gaps[k], k, n);
                Fused.boundGap(gaps[k], v[j], slacks[k], bound.side(), n);
                if (distantBounds.get(k)) {
                    kkt.parts.limits().copyTo(spare, k, n);
                    Fused.raiseBeside(result.primal, gaps[k], spare, n);
                } else {
                    Lanes.raise(result.primal, gaps[k], n);
                }
            }
        }
        for (int k = 0; k < result.pinned.length; k++) {
            Lanes.copy(result.pinned[k], residuals[form.pins.get(k).variable()], n);
            Lanes.fill(residuals[form.pins.get(k).variable()], 0, n);
        }
        for (int e = 0; e < form.size; e++) {
            if (distantRows.get(e)) {
                kkt.parts.linear().copyTo(spare, e, n);
                Fused.raiseBeside(result.primal, residuals[e], spare, n);
            } else {
                Lanes.raise(e < form.variables ? result.dual : result.primal, residuals[e], n);
            }
        }
        return result;
    }

    /** Moves each lane's slacks, and its multipliers, about this far inside. A lane with 0 for both stays. */
    public void loosen(double[] primal, double[] dual) {
        double[][] reach = Lanes.arrays(2, n);
        Lanes.affine(reach[0], primal, StepRules.FAR, Double.MIN_NORMAL, n);
        Lanes.affine(reach[1], dual, StepRules.FAR, Double.MIN_NORMAL, n);
        double[][] damping = Lanes.arrays(2, n);
        for (int k = 0; k < slacks.length; k++) {
            damping(damping[0], multipliers[k], reach[1]);
            damping(damping[1], slacks[k], reach[0]);
            moveInside(slacks[k], primal, damping[0]);
            moveInside(multipliers[k], dual, damping[1]);
        }
    }

    /** The arrays, followed by the linked entries of a first-stage vector in every lane. */
    public double[][] bordered(double[][] arrays, double[] first, Scratch scratch) {
        double[][] all = Arrays.copyOf(arrays, form.size + form.linked.length);
        for (int c = 0; c < form.linked.length; c++) {
            all[form.size + c] = scratch.filled(first.length == 0 ? 0 : first[form.linked[c]], n);
        }
        return all;
    }

    /** {@link StepRules#inside} in every lane, given the partner's {@link #damping}. */
    private void moveInside(double[] own, double[] margin, double[] damping) {
        Lanes.raise(own, own, n);
        Lanes.addQuotient(own, margin, damping, 1, n);
    }

    /** t = 1 + |partner| / reach. */
    private void damping(double[] t, double[] partner, double[] reach) {
        Lanes.quotient(t, partner, reach, 1, n);
        Lanes.raise(t, t, n);
        Lanes.affine(t, t, 1, 1, n);
    }

    private void place(int k, Bound bound, double[] spare) {
        int j = bound.variable();
        if (bound.plain()) {
            Lanes.fill(v[j], 1, n);
            if (j >= form.lifted) {
                kkt.parts.linear().copyTo(spare, form.slackRows[j - form.lifted], n);
                Lanes.raise(v[j], spare, n);
            }
            return;
        }
        Values limits = kkt.parts.limits();
        boolean boxed = k > 0 && form.bounds.get(k - 1).variable() == j;
        for (int s = 0; s < n; s++) {
            double limit = limits.at(k, s);
            if (boxed && limit - limits.at(k - 1, s) < 2) {
                v[j][s] = (limit + limits.at(k - 1, s)) / 2;
            } else if (bound.side() * (v[j][s] - limit) < 1) {
                v[j][s] = limit + bound.side();
            }
        }
    }

    /** A variable with a penalty starts near the bound that the penalty presses it to, with that as its multiplier. */
    private void press(int k, Bound bound) {
        int j = bound.variable();
        for (int s = 0; s < n; s++) {
            double cost = form.signs[j] * bound.side() * kkt.parts.linear().at(j, s);
            if (cost > DEAR && slacks[k][s] < DEAR) {
                v[j][s] = kkt.parts.limits().at(k, s) + bound.side() / cost;
                slacks[k][s] = 1 / cost;
                multipliers[k][s] = cost;
            }
        }
    }

    /** A slack is its variable's distance from the bound, but at least 1, and its multiplier is the inverse. */
    private void centre(int k, Bound bound, double[] ones, double[] spare) {
        if (!bound.plain()) {
            kkt.parts.limits().copyTo(spare, k, n);
            Lanes.addScaled(spare, v[bound.variable()], -1, n);
            Lanes.fill(slacks[k], 1, n);
            Lanes.raise(slacks[k], spare, n);
        }
        Lanes.quotient(multipliers[k], ones, slacks[k], 1, n);
    }
}
