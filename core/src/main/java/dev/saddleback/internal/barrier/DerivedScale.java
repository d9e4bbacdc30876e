package dev.saddleback.internal.barrier;

import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.Scale;

/** Carries the units that were chosen for a stage as written over to its other formulations. */
public final class DerivedScale {
    private DerivedScale() {}

    /** The user's variables and rows keep their units. What a rewrite added gets coefficients near 1. */
    public static Scale of(StandardForm form, StandardForm written, Scale scale) {
        if (form.formulation == Formulation.AS_WRITTEN) {
            return scale;
        }
        boolean test = form.formulation.isTest();
        double money = form.formulation == Formulation.FEASIBILITY ? 1 : scale.objective();
        double[] units = Vectors.filled(form.size + form.linked.length, 1 / money);
        System.arraycopy(scale.units(), 0, units, 0, test ? form.own : form.lifted);
        System.arraycopy(scale.units(), written.size, units, form.size, form.linked.length);
        double[] byOrigin = new double[form.user.rows().size()];
        for (int r = 0; r < written.origins.length; r++) {
            if (written.origins[r] >= 0) {
                byOrigin[written.origins[r]] = scale.units()[written.variables + r] * scale.objective();
            }
        }
        double[] largest = largestEntries(form, units);
        for (int e = form.variables; e < form.size; e++) {
            int origin = form.origins[e - form.variables];
            if (origin >= 0) {
                units[e] = byOrigin[origin] / money;
            } else if (test) {
                units[e] = (largest[e] > 0 ? Math.scalb(1.0, -Math.getExponent(largest[e])) : 1) / money;
            } else {
                // Lifting's rows come last in both forms.
                units[e] = scale.units()[written.size - (form.size - e)];
            }
        }
        for (int k = form.hessianEntries; k < form.pattern.entries(); k++) {
            int j = form.pattern.columns()[k];
            if (form.isMiss(j) || (j >= form.lifted && j < form.variables)) {
                units[j] = 1 / (units[form.pattern.rows()[k]] * money);
            }
        }
        return new Scale(units, money);
    }

    /** Of each row, over the user's variables. A coefficient that differs between scenarios counts as 1. */
    private static double[] largestEntries(StandardForm form, double[] units) {
        double[] largest = new double[units.length];
        for (int k = form.hessianEntries; k < form.pattern.entries(); k++) {
            int e = form.pattern.rows()[k];
            int j = form.pattern.columns()[k];
            Formula entry = form.matrix.entries().get(k);
            if (j < form.own) {
                largest[e] = Math.max(largest[e], units[j] * (entry.isConstant() ? Math.abs(entry.value()) : 1));
            }
        }
        return largest;
    }
}
