package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.StandardForm.Bound;
import dev.saddleback.internal.lanes.Fused;
import dev.saddleback.internal.lanes.Lanes;
import java.util.Arrays;

/** One scenario's {@link Iterate} in flat arrays, for a form without curves. */
final class FlatIterate {
    final StandardForm form;
    final FlatBounds bounds;

    /** The scenario's numbers. See {@link StandardForm.Parts}. */
    final double[] diagonal;

    final double[] entries;
    private final double[] linear;
    private final double[] limits;
    private final double constant;

    /** These two have the linked variables as a border. */
    final double[] v;

    final double[] residuals;
    final double[] slacks;
    final double[] multipliers;
    final double[] gaps;

    /** As last measured. See {@link Iterate.Measures}. */
    double objective;

    double complementarity;
    double primal;
    double dual;

    private final Iterate block;
    private final int lane;

    FlatIterate(Iterate block, int lane, FlatBounds bounds) {
        this.block = block;
        this.lane = lane;
        this.bounds = bounds;
        form = block.form;
        StandardForm.Parts parts = block.kkt.parts;
        diagonal = parts.diagonal().lane(lane);
        entries = parts.entries().lane(lane);
        linear = parts.linear().lane(lane);
        limits = parts.limits().lane(lane);
        constant = parts.constant().at(0, lane);
        v = new double[form.size + form.linked.length];
        residuals = new double[v.length];
        slacks = new double[limits.length];
        multipliers = new double[limits.length];
        gaps = new double[limits.length];
    }

    /** Takes its lane of the block. */
    void read() {
        read(block.v, v);
        read(block.slacks, slacks);
        read(block.multipliers, multipliers);
    }

    /** Writes its lane of the block. */
    void write() {
        write(v, block.v);
        write(multipliers, block.multipliers);
        for (int k = 0; k < slacks.length; k++) {
            if (!bounds.plain()[k]) {
                block.slacks[k][lane] = slacks[k];
                block.gaps[k][lane] = gaps[k];
            }
        }
    }

    /** Writes a flat vector into its lane of these arrays. */
    void write(double[] flat, double[][] lanes) {
        for (int e = 0; e < lanes.length; e++) {
            lanes[e][lane] = flat[e];
        }
    }

    /** See {@link Iterate#loosen}. */
    void loosen(double primalMargin, double dualMargin) {
        for (int k = 0; k < slacks.length; k++) {
            double before = slacks[k];
            slacks[k] = StepRules.inside(before, primalMargin, multipliers[k], dualMargin);
            multipliers[k] = StepRules.inside(multipliers[k], dualMargin, before, primalMargin);
            if (bounds.plain()[k]) {
                v[bounds.variables()[k]] = slacks[k];
            }
        }
    }

    /** Computes the residuals at these linked variables. */
    void measure(double[] linked) {
        System.arraycopy(linked, 0, v, form.size, linked.length);
        Lanes.copy(residuals, linear, form.size);
        Arrays.fill(residuals, form.size, residuals.length, 0);
        objective = constant + Lanes.dot(linear, v, form.lifted);
        if (!form.linearProgram) {
            Lanes.addProduct(residuals, diagonal, v, 1, form.size);
            form.pattern.multiply(entries, 0, form.hessianEntries, v, residuals);
            objective = (objective + constant + Lanes.dot(residuals, v, form.lifted)) / 2;
        }
        form.pattern.multiply(entries, form.hessianEntries, entries.length, v, residuals);
        complementarity = Lanes.dot(slacks, multipliers, slacks.length);
        primal = measureBounds();
        for (Bound pin : form.pins) {
            residuals[pin.variable()] = 0;
        }
        dual = largestResidual(0, form.variables);
        primal = Math.max(primal, largestResidual(form.variables, form.size));
    }

    /** Puts the multipliers into the residuals, and gives the largest gap. */
    private double measureBounds() {
        double largest = 0;
        for (int k = 0; k < slacks.length; k++) {
            int j = bounds.variables()[k];
            residuals[j] -= bounds.signs()[k] * multipliers[k];
            if (!bounds.plain()[k]) {
                gaps[k] = bounds.sides()[k] * (v[j] - limits[k]) - slacks[k];
                largest = Math.max(largest, excused(gaps[k], block.distantBounds.get(k) ? limits[k] : 0));
            }
        }
        return largest;
    }

    private double largestResidual(int from, int to) {
        double largest = 0;
        for (int e = from; e < to; e++) {
            if (!(Math.abs(residuals[e]) <= largest)) {
                largest = Math.max(largest, excused(residuals[e], block.distantRows.get(e) ? linear[e] : 0));
            }
        }
        return largest;
    }

    private void read(double[][] lanes, double[] flat) {
        for (int e = 0; e < lanes.length; e++) {
            flat[e] = lanes[e][lane];
        }
    }

    /** See {@link Fused#raiseBeside}. */
    private static double excused(double residual, double size) {
        return Math.abs(residual) / (1 + Fused.EXCUSED * Math.abs(size));
    }
}
