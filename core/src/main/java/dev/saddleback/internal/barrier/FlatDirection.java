package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.StandardForm.Bound;
import dev.saddleback.internal.lanes.Fused;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.ScalarLdl;
import dev.saddleback.internal.questions.Corrector;
import dev.saddleback.internal.questions.Move;
import java.util.Arrays;

/** One scenario's {@link Direction} in flat arrays. That class is its twin, and explains each step. */
final class FlatDirection {
    final FlatIterate at;
    final ScalarLdl factors;

    /** The sum of the accepted increments: of the unknowns, the multipliers and the slacks. */
    final double[] dv;

    final double[] dl;
    private final double[] ds;

    /** The increment in the making. */
    private final double[] moreV;

    private final double[] moreL;

    private final StandardForm form;
    private final int[] variables;
    private final double[] sides;
    private final double[] signs;
    private final double[] matrix;

    /** The slacks that the curvatures are computed from. */
    private double[] divisors;

    /** The matrix has the entries to factor. */
    FlatDirection(FlatIterate at, ScalarLdl factors, double[] matrix) {
        this.at = at;
        this.factors = factors;
        this.matrix = matrix;
        form = at.form;
        variables = at.bounds.variables();
        sides = at.bounds.sides();
        signs = at.bounds.signs();
        dv = new double[at.v.length];
        moreV = new double[at.v.length];
        dl = new double[variables.length];
        ds = new double[variables.length];
        moreL = new double[variables.length];
        divisors = at.slacks;
    }

    /** The length of a dual step is the scenario's own. */
    void move(Move move, double dual) {
        divisors = at.slacks;
        if (move instanceof Move.Commit) {
            divisors = new double[dl.length];
            Arrays.setAll(divisors, k -> Pivots.committed(at.slacks[k], at.multipliers[k]));
        } else if (move instanceof Move.Restart restart) {
            step(1, 1);
            at.loosen(restart.margin(), restart.margin());
        } else if (move instanceof Move.Loosen loosen) {
            at.loosen(loosen.primal(), loosen.dual());
        } else if (move instanceof Move.Step step) {
            accept(step.weight());
            step(step.primal(), dual);
        }
    }

    /** Factors, with each unknown regularised by its signed amount. */
    void factor(double[] amounts) {
        double[] diagonal = moreV;
        Fused.regularise(diagonal, at.v, amounts, 1, form.size);
        if (!form.linearProgram) {
            Lanes.addScaled(diagonal, at.diagonal, 1, form.size);
        }
        addCurvatures(diagonal);
        for (Bound pin : form.pins) {
            diagonal[pin.variable()] = form.signs[pin.variable()] * Pivots.PINNED;
        }
        factors.factor(matrix, diagonal, form.signs);
    }

    void predict() {
        Lanes.fill(dv, 0, form.size);
        Lanes.affine(moreV, at.residuals, -1, 0, form.size);
        Lanes.fill(dl, 0, dl.length);
        Lanes.copy(ds, at.gaps, ds.length);
        for (int k = 0; k < dl.length; k++) {
            double slack = divisors[k] > at.slacks[k] ? divisors[k] : at.slacks[k];
            moreL[k] = -at.multipliers[k] * (slack + ds[k]);
        }
    }

    void correct(double target, double share) {
        Lanes.fill(moreL, target, dl.length);
        Lanes.addProduct(moreL, ds, dl, -share, dl.length);
        Lanes.fill(moreV, 0, form.size);
    }

    void recentre(Corrector.Gondzio to, double target, double[] spare) {
        Fused.productAfter(moreL, at.slacks, ds, to.primal(), at.multipliers, dl, to.dual(), dl.length);
        Lanes.fill(spare, target, dl.length);
        Fused.towardsBand(moreL, spare, StepRules.LOWEST, StepRules.HIGHEST, dl.length);
        Lanes.fill(moreV, 0, form.size);
    }

    /** Sets up a refinement, and adds this much of its right-hand side in the linked variables to the sums. */
    void refine(double[] linked, double[] sums, double weight) {
        System.arraycopy(linked, 0, dv, form.size, linked.length);
        Lanes.copy(moreV, at.residuals, form.size);
        Arrays.fill(moreV, form.size, moreV.length, 0);
        Lanes.addProduct(moreV, at.diagonal, dv, 1, form.size);
        form.pattern.multiply(at.entries, 0, at.entries.length, dv, moreV);
        for (int k = 0; k < dl.length; k++) {
            moreV[variables[k]] -= signs[k] * dl[k];
        }
        Lanes.affine(moreV, moreV, -1, 0, moreV.length);
        Lanes.fill(moreL, 0, dl.length);
        addBorder(moreV, sums, weight);
    }

    /** Eliminates the scenario, and adds this much of what the border's right-hand side gets to the sums. */
    void eliminate(double[] sums, double weight) {
        Arrays.fill(moreV, form.size, moreV.length, 0);
        for (int k = 0; k < dl.length; k++) {
            moreV[variables[k]] += signs[k] * moreL[k] / divisors[k];
        }
        factors.forward(moreV);
        addBorder(moreV, sums, weight);
    }

    /** Completes the increment, given its border. */
    void substitute(double[] border) {
        System.arraycopy(border, 0, moreV, form.size, border.length);
        factors.backward(moreV);
        for (Bound pin : form.pins) {
            moreV[pin.variable()] = 0;
        }
        for (int k = 0; k < dl.length; k++) {
            moreL[k] = (moreL[k] - sides[k] * at.multipliers[k] * moreV[variables[k]]) / divisors[k];
        }
    }

    /** Raises entry t of the ratios to those of the direction with this much of the increment added. */
    void raiseRatios(double weight, double[] primal, double[] dual, int t) {
        double ofSlacks = primal[t];
        double ofMultipliers = dual[t];
        for (int k = 0; k < dl.length; k++) {
            double fall = -weight * sides[k] * moreV[variables[k]] - ds[k];
            if (!(fall <= ofSlacks * at.slacks[k])) {
                ofSlacks = Math.max(ofSlacks, fall / at.slacks[k]);
            }
            fall = -weight * moreL[k] - dl[k];
            if (!(fall <= ofMultipliers * at.multipliers[k])) {
                ofMultipliers = Math.max(ofMultipliers, fall / at.multipliers[k]);
            }
        }
        primal[t] = ofSlacks;
        dual[t] = ofMultipliers;
    }

    void accept(double weight) {
        if (weight != 0) {
            Lanes.addScaled(dv, moreV, weight, form.size);
            for (int k = 0; k < dl.length; k++) {
                dl[k] += weight * moreL[k];
                ds[k] = at.gaps[k] + sides[k] * dv[variables[k]];
            }
        }
    }

    /** The sum over the bounds of the slack's step times these. */
    double alongSlacks(double[] values) {
        return Lanes.dot(ds, values, ds.length);
    }

    /** Adds this much of a vector's border to the sums. */
    void addBorder(double[] vector, double[] sums, double weight) {
        for (int c = 0; c < sums.length; c++) {
            sums[c] += weight * vector[form.size + c];
        }
    }

    private void addCurvatures(double[] diagonal) {
        for (int k = 0; k < dl.length; k++) {
            diagonal[variables[k]] += signs[k] * sides[k] * at.multipliers[k] / divisors[k];
        }
    }

    private void step(double primal, double dual) {
        Lanes.addScaled(at.slacks, ds, primal, ds.length);
        Lanes.addScaled(at.multipliers, dl, dual, dl.length);
        Lanes.addScaled(at.v, dv, primal, form.variables);
        for (int e = form.variables; e < form.size; e++) {
            at.v[e] += dual * dv[e];
        }
    }
}
