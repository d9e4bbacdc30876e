package dev.saddleback.internal.barrier;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Tolerance;
import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.Verify;
import java.util.Arrays;
import java.util.List;

/**
 * How far each lane of a {@link Polish polished} point is from a solution, in scratch arrays. Each equation is measured
 * beside its own terms, so that no unit or large number can hide an error. Scaling changes no digit, so these are the
 * errors on the user's own data.
 */
public final class Errors {
    /** An equation's terms count as at least one of the user's units, kept between this and 1. */
    private static final double LEAST_TERMS = 1e-3;
    /** What one bound's slack times multiplier counts for, beside the terms of its variable. */
    private static final double PAIR = 1e-3;

    /** Beyond this, the rounding in a variable's slope counts as error: it could hide that the variable is on a ray. */
    private static final double FAR_OUT = 1e10;

    public final Iterate at;
    public final double[] objective;
    /** A bound on the objective's error. */
    public final double[] gap;
    /** The size of the objective; in a test, that of the certificate's terms. */
    public final double[] magnitude;
    /** The largest relative residual of a row, and of any other equation. */
    public final double[] primal;

    public final double[] dual;
    /** The largest of any row, those that presolve took out included, as {@link Tolerance} has it. */
    public final double[] violation;
    /** The gradient in the linked variables, and the size of its terms. */
    public final double[][] border;

    public final double[][] borderTerms;

    /** The gradient in the fixed variables. */
    final double[][] pinned;

    private final StandardForm form;
    private final int n;
    private final double[][] terms;
    private final double[] units;

    /** See {@link Iterate#measure} for the arguments. */
    public Errors(Iterate at, double[] first, double[] pull, double[] pullTerms, Scratch scratch) {
        this.at = at;
        form = at.form;
        n = at.n;
        Iterate.Measures measures = at.measure(first, pull, scratch);
        objective = measures.objective();
        gap = measures.complementarity();
        border = measures.border();
        pinned = measures.pinned();
        magnitude = scratch.filled(0, n);
        primal = scratch.filled(0, n);
        dual = scratch.filled(0, n);
        violation = scratch.filled(0, n);
        terms = scratch.take(form.size + form.linked.length);
        borderTerms = Arrays.copyOfRange(terms, form.size, terms.length);
        units = scratch.take();
        double[] spare = scratch.take();
        at.kkt.terms(at.bordered(at.v, first, scratch), terms, spare);
        for (int j = 0; j < pullTerms.length; j++) {
            terms[j][0] += pullTerms[j];
        }
        measurePairs(spare, scratch.take());
        measureEquations(spare);
        if (form.formulation == Formulation.FEASIBILITY) {
            measureMisses(spare);
        }
        form.postsolve.audit(at.kkt.parts.removed(), at.v, at.kkt.scale.units(), violation, scratch, n);
    }

    /** The same for scenarios. */
    public Errors(Iterate at, double[] first, Scratch scratch) {
        this(at, first, Lanes.SHARED, Lanes.SHARED, scratch);
    }

    public double relative(int lane) {
        return Math.max(primal[lane], dual[lane]);
    }

    /** The unknown whose equation has the largest relative residual in a lane, or -1 if none has any. */
    int worstEquation(int lane) {
        int worst = -1;
        double largest = 0;
        for (int e = 0; e < form.size; e++) {
            double share = Math.abs(at.residuals[e][lane]) / (terms[e][lane] + floor(e));
            if (share > largest) {
                largest = share;
                worst = e;
            }
        }
        return worst;
    }

    /** One lane, without its gradient. */
    public Verify.Verified lane(int s) {
        return new Verify.Verified(
                objective[s],
                gap[s],
                magnitude[s],
                primal[s],
                dual[s],
                violation[s],
                Lanes.SHARED,
                Lanes.SHARED,
                List.of());
    }

    /** Sums over the lanes, with these weights. */
    public Verify.Verified summed(double[] weights, int[] scenarios) {
        double[] gradient = new double[border.length];
        double[] sizes = new double[border.length];
        for (int c = 0; c < gradient.length; c++) {
            gradient[c] = Lanes.dot(weights, border[c], n);
            sizes[c] = Lanes.dot(weights, borderTerms[c], n);
        }
        return new Verify.Verified(
                Lanes.dot(weights, objective, n),
                Lanes.dot(weights, gap, n),
                Lanes.dot(weights, magnitude, n),
                Lanes.largest(primal, n),
                Lanes.largest(dual, n),
                Lanes.largest(violation, n),
                gradient,
                sizes,
                Suspects.of(this, scenarios));
    }

    /** A large objective would otherwise hide a small decision that is not yet made. */
    private void measurePairs(double[] product, double[] size) {
        for (int k = 0; k < at.slacks.length; k++) {
            int j = form.bounds.get(k).variable();
            Lanes.addMagnitude(terms[j], at.multipliers[k], n);
            if (!form.formulation.isTest()) {
                Lanes.fill(size, 1, n);
                Lanes.addMagnitude(size, at.v[j], n);
                Lanes.addMagnitude(size, at.slacks[k], n);
                Lanes.fill(product, 0, n);
                Lanes.addQuotient(product, at.slacks[k], size, PAIR, n);
                Lanes.product(product, product, at.multipliers[k], n);
                raiseShare(dual, product, terms[j], floor(j), size);
            }
        }
    }

    private void measureEquations(double[] spare) {
        boolean test = form.formulation.isTest();
        double[] floors = test ? certificateFloors() : Lanes.SHARED;
        for (int e = 0; e < form.size; e++) {
            boolean row = e >= form.variables;
            raiseShare(row ? primal : dual, at.residuals[e], terms[e], test ? floors[e] : floor(e), spare);
            addProductMagnitude(gap, at.residuals[e], at.v[e], spare);
            if (row) {
                raiseViolation(at.residuals[e], e, spare);
            }
            if (test) {
                addProductMagnitude(magnitude, terms[e], at.v[e], spare);
            }
        }
        for (int j = 0; !test && !form.linearProgram && j < form.lifted; j++) {
            for (int s = 0; s < n; s++) {
                double size = Math.abs(at.v[j][s]);
                gap[s] += size > FAR_OUT ? Math.ulp(terms[j][s]) * size : 0;
            }
        }
        Lanes.addMagnitude(magnitude, objective, n);
    }

    private void measureMisses(double[] spare) {
        for (int k = form.hessianEntries; k < form.pattern.entries(); k++) {
            if (form.isMiss(form.pattern.columns()[k])) {
                raiseViolation(at.v[form.pattern.columns()[k]], form.pattern.rows()[k], spare);
            }
        }
    }

    /** A miss counts beside the row's terms, and beside the larger of a unit and a share of those. */
    private void raiseViolation(double[] miss, int row, double[] spare) {
        raiseShare(violation, miss, terms[row], floor(row), spare);
        Lanes.affine(spare, terms[row], Tolerance.LARGE_TERMS, Tolerance.LARGE_TERMS * floor(row), n);
        Lanes.fill(units, unit(row), n);
        Lanes.raise(spare, units, n);
        raiseShare(violation, miss, spare, 0, spare);
    }

    /** t = max(t, |x| / (sizes + floor)). A check is rare, so it uses the loops that the iterations have had compiled. */
    private void raiseShare(double[] t, double[] x, double[] sizes, double floor, double[] spare) {
        Lanes.affine(spare, sizes, 1, floor, n);
        Lanes.quotient(spare, x, spare, 1, n);
        Lanes.raise(t, spare, n);
    }

    /** t += |x y|. */
    private void addProductMagnitude(double[] t, double[] x, double[] y, double[] spare) {
        Lanes.product(spare, x, y, n);
        Lanes.addMagnitude(t, spare, n);
    }

    /** A certificate may not overlook an equation whose coefficients are all tiny. */
    private double[] certificateFloors() {
        double[] floors = Vectors.filled(terms.length, Double.MIN_NORMAL);
        for (int k = 0; k < form.pattern.entries(); k++) {
            double floor = LEAST_TERMS * Math.min(1, at.kkt.parts.entries().largest(k, n));
            int i = form.pattern.rows()[k];
            int j = form.pattern.columns()[k];
            floors[j] = Math.max(floors[j], floor);
            // Every inequality has a slack, so that tells nothing of its coefficients.
            floors[i] = j >= form.lifted && j < form.variables ? floors[i] : Math.max(floors[i], floor);
        }
        for (int e = 0; e < floors.length; e++) {
            floors[e] = floors[e] == Double.MIN_NORMAL ? LEAST_TERMS : floors[e];
        }
        return floors;
    }

    private double floor(int e) {
        return Math.min(1, Math.max(LEAST_TERMS, unit(e)));
    }

    /** The scaled size of 1 in the user's own equation. */
    private double unit(int e) {
        return at.kkt.scale.units()[e] * at.kkt.scale.objective();
    }
}
