package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Tolerance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The rows that {@link Presolve} took out: whether they hold at a solution, and what they cost. */
public final class Postsolve {
    /** Why a row went. */
    sealed interface Step {
        int row();
    }

    /** The bounds imply it. */
    record Redundant(int row) implements Step {}

    /** It gave the bounds low and high to the variable at this position, which had lower and upper. */
    record Singleton(int row, int position, Formula low, Formula high, Formula lower, Formula upper) implements Step {}

    /** It fixed the variables at these positions, by its lower side, 1, or its upper side, -1. */
    record Forcing(int row, int side, int[] positions) implements Step {}

    /** It is the other row times the ratio, and may have given that its sides. */
    record Parallel(int row, int other, double ratio, boolean gaveLower, boolean gaveUpper) implements Step {}

    private final Stage stage;
    private final List<Step> steps;
    private final List<Formula> formulas = new ArrayList<>();

    /** Where each step's numbers begin: the row's sides, its coefficients, and a singleton's four bounds. */
    private final int[] offsets;

    Postsolve(Stage stage, List<Step> steps) {
        this.stage = stage;
        this.steps = steps;
        offsets = new int[steps.size()];
        for (int k = 0; k < offsets.length; k++) {
            Row row = stage.rows().get(steps.get(k).row());
            offsets[k] = formulas.size();
            Collections.addAll(formulas, row.lower(), row.upper());
            Collections.addAll(formulas, row.own().coefficients());
            if (steps.get(k) instanceof Singleton one) {
                Collections.addAll(formulas, one.low, one.high, one.lower, one.upper);
            }
        }
    }

    /** The numbers that the other methods take. */
    public List<Formula> formulas() {
        return formulas;
    }

    /**
     * Raises each lane's violation to that of the rows, on the user's own numbers.
     *
     * @param v the variables, each in its unit
     */
    public void audit(Values values, double[][] v, double[] units, double[] violation, Scratch scratch, int n) {
        int mark = scratch.mark();
        double[] sum = scratch.take();
        double[] terms = scratch.take();
        double[] term = scratch.take();
        for (int k = 0; k < offsets.length; k++) {
            // The kept row's check covers its multiples.
            if (steps.get(k) instanceof Parallel) {
                continue;
            }
            int[] columns = stage.rows().get(steps.get(k).row()).own().columns();
            Lanes.fill(sum, 0, n);
            Lanes.fill(terms, 1, n);
            for (int c = 0; c < columns.length; c++) {
                values.productTo(term, offsets[k] + 2 + c, v[columns[c]], n);
                Lanes.affine(term, term, units[columns[c]], 0, n);
                Lanes.addScaled(sum, term, 1, n);
                Lanes.addMagnitude(terms, term, n);
            }
            for (int s = 0; s < n; s++) {
                double miss = Math.max(values.at(offsets[k], s) - sum[s], sum[s] - values.at(offsets[k] + 1, s));
                if (miss > 0) {
                    violation[s] = Math.max(violation[s], Tolerance.violation(miss, terms[s], 1));
                }
            }
        }
        scratch.release(mark);
    }

    /**
     * Moves one lane's prices from the bounds that stood for rows to those rows, last step first.
     *
     * @param duals by the user's row, 0 for those taken out
     * @param reduced by variable
     */
    public void restore(Values values, int lane, double[] duals, double[] reduced) {
        for (int k = offsets.length - 1; k >= 0; k--) {
            Step step = steps.get(k);
            Row row = stage.rows().get(step.row());
            int[] columns = row.own().columns();
            int sign = row.player().sign();
            int first = offsets[k] + 2;
            double dual = 0;
            if (step instanceof Parallel twin) {
                if (sign * duals[twin.other] > 0 ? twin.gaveLower : twin.gaveUpper) {
                    duals[twin.row] = duals[twin.other] / twin.ratio;
                    duals[twin.other] = 0;
                }
            } else if (step instanceof Singleton one) {
                int bounds = first + columns.length;
                double price = reduced[columns[one.position]];
                if (sign * price > 0
                        ? values.at(bounds, lane) > values.at(bounds + 2, lane)
                        : values.at(bounds + 1, lane) < values.at(bounds + 3, lane)) {
                    dual = price / values.at(first + one.position, lane);
                }
            } else if (step instanceof Forcing forcing) {
                for (int c : forcing.positions) {
                    double needed = reduced[columns[c]] / values.at(first + c, lane);
                    dual = sign * forcing.side * (needed - dual) > 0 ? needed : dual;
                }
            }
            for (int c = 0; dual != 0 && c < columns.length; c++) {
                double before = reduced[columns[c]];
                double after = before - dual * values.at(first + c, lane);
                reduced[columns[c]] = Math.abs(after) <= 4 * Math.ulp(before) ? 0 : after;
                duals[step.row()] = dual;
            }
        }
    }
}
