package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.StandardForm.Bound;
import dev.saddleback.internal.lanes.Fused;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** A block's point: the unknowns of its standard form, and a slack and a multiplier for each bound. */
public final class Iterate {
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
     * @param border the gradient in the linked variables
     */
    public record Measures(
            double[] objective, double[] complementarity, double[] primal, double[] dual, double[][] border) {}

    /**
     * The same, fit to be called an answer.
     *
     * @param gap a bound on the objective's error
     * @param relative the largest residual beside the terms of its own equation
     */
    public record Errors(
            double[] objective, double[] gap, double[] relative, double[][] border, double[][] borderTerms) {}

    /** Starts inside the bounds, at a distance of about 1. */
    public Iterate(Kkt kkt, IntFunction<double[][]> storage) {
        this.kkt = kkt;
        form = kkt.form;
        n = kkt.n;
        v = storage.apply(form.size);
        residuals = storage.apply(form.size);
        multipliers = storage.apply(form.bounds.size());
        slacks = new double[multipliers.length][];
        gaps = new double[multipliers.length][];
        for (double[] lanes : v) {
            Lanes.fill(lanes, 0, n);
        }
        for (int k = 0; k < form.pins.size(); k++) {
            kkt.parts.pins().copyTo(v[form.pins.get(k).variable()], k, n);
        }
        for (int k = 0; k < slacks.length; k++) {
            Bound bound = form.bounds.get(k);
            slacks[k] = bound.plain() ? v[bound.variable()] : storage.apply(1)[0];
            gaps[k] = bound.plain() ? Lanes.SHARED : storage.apply(1)[0];
            place(k, bound);
        }
        for (int k = 0; k < slacks.length; k++) {
            centre(k, form.bounds.get(k));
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
                scratch.take(form.linked.length));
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
                Lanes.affine(gaps[k], v[j], bound.side(), 0, n);
                kkt.parts.limits().addTo(gaps[k], k, -bound.side(), n);
                Lanes.addScaled(gaps[k], slacks[k], -1, n);
                Lanes.raise(result.primal, gaps[k], n);
            }
        }
        for (Bound pin : form.pins) {
            Lanes.fill(residuals[pin.variable()], 0, n);
        }
        for (int e = 0; e < form.size; e++) {
            Lanes.raise(e < form.variables ? result.dual : result.primal, residuals[e], n);
        }
        return result;
    }

    /** Measures afresh, each equation beside its own terms, so that no unit or large number can hide an error. */
    public Errors verify(double[] first, double[] pull, double[] pullTerms, Scratch scratch) {
        Measures measures = measure(first, pull, scratch);
        double[][] terms = scratch.take(form.size + form.linked.length);
        double[] spare = scratch.take();
        double[] relative = scratch.filled(0, n);
        double[] gap = measures.complementarity;
        kkt.terms(bordered(v, first, scratch), terms, spare);
        for (int j = 0; j < pullTerms.length; j++) {
            terms[j][0] += pullTerms[j];
        }
        for (int k = 0; k < slacks.length; k++) {
            int j = form.bounds.get(k).variable();
            Lanes.addMagnitude(terms[j], multipliers[k], n);
            if (!form.bounds.get(k).plain()) {
                Lanes.copy(spare, slacks[k], n);
                Lanes.addMagnitude(spare, v[j], n);
                Fused.account(relative, gap, gaps[k], spare, 1e-1, multipliers[k], n);
            }
        }
        for (int e = 0; e < form.size; e++) {
            Fused.account(relative, gap, residuals[e], terms[e], kkt.floor(e), v[e], n);
        }
        return new Errors(
                measures.objective, gap, relative, measures.border, Arrays.copyOfRange(terms, form.size, terms.length));
    }

    /** The arrays, followed by the linked entries of a first-stage vector in every lane. */
    public double[][] bordered(double[][] arrays, double[] first, Scratch scratch) {
        double[][] all = Arrays.copyOf(arrays, form.size + form.linked.length);
        for (int c = 0; c < form.linked.length; c++) {
            all[form.size + c] = scratch.filled(first.length == 0 ? 0 : first[form.linked[c]], n);
        }
        return all;
    }

    private void place(int k, Bound bound) {
        int j = bound.variable();
        Values limits = kkt.parts.limits();
        boolean boxed = k > 0 && form.bounds.get(k - 1).variable() == j;
        for (int s = 0; s < n; s++) {
            double limit = limits.at(k, s);
            if (bound.plain()) {
                v[j][s] = j < form.lifted
                        ? 1
                        : Math.max(1, Math.abs(kkt.parts.linear().at(form.slackRows[j - form.lifted], s)));
            } else if (boxed && limit - limits.at(k - 1, s) < 2) {
                v[j][s] = (limit + limits.at(k - 1, s)) / 2;
            } else if (bound.side() * (v[j][s] - limit) < 1) {
                v[j][s] = limit + bound.side();
            }
        }
    }

    private void centre(int k, Bound bound) {
        for (int s = 0; s < n; s++) {
            slacks[k][s] = Math.max(
                    1,
                    bound.side() * (v[bound.variable()][s] - kkt.parts.limits().at(k, s)));
            multipliers[k][s] = 1 / slacks[k][s];
        }
    }
}
