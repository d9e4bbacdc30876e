package dev.saddleback.internal.recourse.interior;

import dev.saddleback.internal.barrier.Border;
import dev.saddleback.internal.barrier.Kkt;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Tolerance;
import dev.saddleback.internal.questions.Scale;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.List;

/** What all blocks share in one formulation: the standard form, its symbolic factors, and its scaled formulas. */
record InteriorPlan(StandardForm form, Border border, Elimination elimination, Scale scale, Loader loader) {
    /** Two bounds of one lane that cross by more than rounding. */
    record Crossing(int lane, String description) {}

    Batch load(ScenarioRange range, Scratch scratch) {
        return loader.load(range, scratch);
    }

    /** The batch's system, in which bounds that cross are made to meet. Those that cross for real are listed. */
    Kkt system(Batch batch, List<Crossing> crossings) {
        int n = batch.count();
        Kkt kkt = new Kkt(form, scale, batch.values(), batch.smooth(), n);
        Values limits = kkt.parts.limits();
        for (int k = 1; k < form.bounds.size(); k++) {
            int j = form.bounds.get(k).variable();
            int lanes = form.bounds.get(k - 1).variable() != j
                    ? 0
                    : limits.varies(k - 1) || limits.varies(k) || limits.at(k - 1, 0) > limits.at(k, 0) ? n : 0;
            double[] met = null;
            for (int s = 0; s < lanes; s++) {
                if (limits.at(k - 1, s) > limits.at(k, s)) {
                    double lower = limits.at(k - 1, s) * scale.units()[j];
                    double upper = limits.at(k, s) * scale.units()[j];
                    if (Tolerance.cross(lower, upper)) {
                        crossings.add(new Crossing(
                                s,
                                "the lower bound of " + form.names.get(j) + ", " + lower
                                        + ", is above its upper bound, " + upper));
                    }
                    if (met == null) {
                        met = new double[n];
                        limits.copyTo(met, k, n);
                        limits.lanes()[k] = met;
                    }
                    met[s] = limits.at(k - 1, s);
                }
            }
        }
        return kkt;
    }

    /** A first stage in the user's units, as the linked variables are scaled. */
    double[] scaled(double[] first) {
        double[] scaled = first.clone();
        for (int c = 0; c < form.linked.length; c++) {
            scaled[form.linked[c]] /= scale.units()[form.size + c];
        }
        return scaled;
    }
}
