package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.StandardForm.Bound;
import java.util.Arrays;
import java.util.BitSet;

/** The values and prices of a {@link Polish polished} point, in the user's units and by the user's rows. */
public final class Readout {
    private final Errors errors;
    private final Iterate at;
    private final StandardForm form;
    private final double[] units;
    private final double money;

    public Readout(Errors errors) {
        this.errors = errors;
        at = errors.at;
        form = at.form;
        units = at.kkt.scale.units();
        money = at.kkt.scale.objective();
    }

    public double objective(int lane) {
        return errors.objective[lane] / money;
    }

    public double value(int variable, int lane) {
        return at.v[variable][lane] * units[variable];
    }

    /** How fast the objective grows with one of the linked variables. */
    public double slope(int linked, int lane) {
        return errors.border[linked][lane] / (units[form.size + linked] * money);
    }

    /** Writes how fast the objective grows with each row's right side, and with each variable's binding bound. */
    public void prices(int lane, double[] duals, double[] reduced) {
        Arrays.fill(duals, 0);
        double[] held = new double[form.variables];
        for (int k = 0; k < form.bounds.size(); k++) {
            Bound bound = form.bounds.get(k);
            if (at.slacks[k][lane] < at.multipliers[k][lane]) {
                held[bound.variable()] += form.signs[bound.variable()] * bound.side() * at.multipliers[k][lane];
            }
        }
        for (int k = 0; k < form.pins.size(); k++) {
            held[form.pins.get(k).variable()] = errors.pinned[k][lane];
        }
        for (int j = 0; j < form.own; j++) {
            reduced[j] = held[j] / (units[j] * money);
        }
        BitSet idle = new BitSet();
        for (int j = form.lifted; j < form.variables; j++) {
            idle.set(form.slackRows[j - form.lifted], held[j] == 0);
        }
        for (int e = form.variables; e < form.size; e++) {
            if (form.origins[e - form.variables] >= 0 && !idle.get(e)) {
                duals[form.origins[e - form.variables]] = 0 - at.v[e][lane] * units[e];
            }
        }
        form.postsolve.restore(at.kkt.parts.removed(), lane, duals, reduced);
    }
}
