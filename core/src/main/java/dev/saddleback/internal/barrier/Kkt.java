package dev.saddleback.internal.barrier;

import dev.saddleback.SmoothFunction;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Pattern;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Curves;
import dev.saddleback.internal.questions.Scale;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A block's scaled system without its bounds: the Lagrangian's gradient, and its Jacobian at the last point. */
public final class Kkt {
    public final StandardForm form;
    public final StandardForm.Parts parts;
    public final int n;
    /** The Jacobian. Its arrays are the block's own wherever curves add to it. */
    public final Values diagonal;

    public final Values entries;
    public final Scale scale;

    private final Curves curves;
    private final List<SmoothFunction> smooth;
    /** What each lane's smooth term is multiplied by; empty for 1. */
    private final double[] discounts;

    public Kkt(StandardForm form, Scale scale, Values values, List<SmoothFunction> smooth, int n) {
        this(form, scale, form.parts(values), smooth, Lanes.SHARED, n);
    }

    private Kkt(
            StandardForm form,
            Scale scale,
            StandardForm.Parts parts,
            List<SmoothFunction> smooth,
            double[] discounts,
            int n) {
        this.form = form;
        this.scale = scale;
        this.parts = parts;
        this.smooth = form.curved ? smooth : List.of();
        this.discounts = discounts;
        this.n = n;
        curves = new Curves(form.atoms, parts.atoms());
        BitSet curvedVariables = new BitSet();
        curvedVariables.set(0, form.curved ? form.lifted : 0);
        diagonal = parts.diagonal().owning(curvedVariables, n);
        entries = parts.entries().owning(form.changing, n);
    }

    /** The same with each lane's objective multiplied by its factor. */
    public Kkt discounted(double[] factors) {
        BitSet weights = new BitSet();
        int next = 0;
        for (Atom atom : form.atoms) {
            weights.set(next);
            next += 2 + atom.argument().size();
        }
        StandardForm.Parts cheaper = new StandardForm.Parts(
                parts.diagonal().times(factors, k -> true, n),
                parts.entries().times(factors, k -> k < form.hessianEntries, n),
                parts.linear().times(factors, k -> k < form.lifted, n),
                parts.limits(),
                parts.pins(),
                parts.constant().times(factors, k -> true, n),
                parts.removed(),
                parts.atoms().times(factors, weights::get, n));
        return new Kkt(form, scale, cheaper, smooth, factors, n);
    }

    /** One that can be evaluated elsewhere while this keeps its Jacobian. */
    Kkt twin() {
        return form.curved ? new Kkt(form, scale, parts, smooth, discounts, n) : this;
    }

    /** Writes the gradient at v, the border's included, and the objective; and sets the Jacobian. */
    public void evaluate(double[][] v, double[][] gradient, double[] objective) {
        Pattern pattern = form.pattern;
        parts.constant().copyTo(objective, 0, n);
        for (int e = 0; e < form.size; e++) {
            parts.linear().copyTo(gradient[e], e, n);
            parts.diagonal().addProductTo(gradient[e], e, v[e], 1, n);
        }
        for (int e = form.size; e < gradient.length; e++) {
            Lanes.fill(gradient[e], 0, n);
        }
        pattern.multiply(parts.entries(), 0, form.hessianEntries, v, gradient, n);
        for (int j = 0; j < form.lifted; j++) {
            parts.linear().addProductTo(objective, j, v[j], form.linearProgram ? 1 : 0.5, n);
            if (!form.linearProgram) {
                Lanes.addProduct(objective, v[j], gradient[j], 0.5, n);
            }
        }

        pattern.multiply(parts.entries(), form.hessianEntries, pattern.entries(), v, gradient, n);
        for (int k = form.changing.nextSetBit(0); k >= 0; k = form.changing.nextSetBit(k + 1)) {
            parts.entries().copyTo(entries.lanes()[k], k, n);
        }
        if (form.curved) {
            addCurves(v, gradient, objective);
        }
    }

    /** result += the Jacobian times d. */
    public void multiply(double[][] d, double[][] result) {
        for (int e = 0; e < form.size; e++) {
            diagonal.addProductTo(result[e], e, d[e], 1, n);
        }
        form.pattern.multiply(entries, d, result, n);
    }

    /** Writes the size of what {@link #evaluate} sums into each entry of the gradient. */
    public void terms(double[][] v, double[][] terms, double[] spare) {
        for (int e = 0; e < terms.length; e++) {
            Lanes.fill(terms[e], 0, n);
            if (e < form.size && !parts.linear().isZero(e)) {
                parts.linear().copyTo(spare, e, n);
                Lanes.addMagnitude(terms[e], spare, n);
            }
            if (e < form.size && !diagonal.isZero(e)) {
                diagonal.productTo(spare, e, v[e], n);
                Lanes.addMagnitude(terms[e], spare, n);
            }
        }
        for (int k = 0; k < form.pattern.entries(); k++) {
            int i = form.pattern.rows()[k];
            int j = form.pattern.columns()[k];
            parts.entries().productTo(spare, k, v[j], n);
            Lanes.addMagnitude(terms[i], spare, n);
            parts.entries().productTo(spare, k, v[i], n);
            Lanes.addMagnitude(terms[j], spare, n);
        }
    }

    /**
     * Raises each lane's ratio to 1 / the longest step along d on which the curves stay near their expansion. Newton
     * steps on exp overflow without that, and on softplus they circle.
     */
    public void limitStep(double[][] v, double[][] d, double[] ratio) {
        int size = form.lifted;
        for (int s = 0; s < n; s++) {
            double[] point = column(v, s);
            double[] direction = column(d, s);
            double[] gradient = new double[size];
            double[] bend = new double[size];
            curves(s, point, gradient, (i, j, value) -> bend[i] += value * direction[j]);
            double allowed =
                    0.05 + 0.4 * Arrays.stream(gradient).map(Math::abs).max().orElse(0);
            double length = 1 / Math.max(1, ratio[s]);
            for (; length > 1e-20; length /= 2) {
                double[] error = Vectors.times(-1, Vectors.plus(gradient, length, bend));
                curves(s, Vectors.plus(point, length, direction), error, null);
                if (Arrays.stream(error).allMatch(entry -> Math.abs(entry) <= allowed)) {
                    break;
                }
                ratio[s] = 2 / length;
            }
        }
    }

    private void addCurves(double[][] v, double[][] gradient, double[] objective) {
        for (int j = 0; j < form.lifted; j++) {
            parts.diagonal().copyTo(diagonal.lanes()[j], j, n);
        }
        for (int s = 0; s < n; s++) {
            int lane = s;
            double[] own = new double[form.lifted];
            objective[s] += curves(s, column(v, s), own, (i, j, value) -> {
                if (i >= j) {
                    (i == j ? diagonal.lanes()[i] : entries.lanes()[form.matrix.position(i, j)])[lane] += value;
                }
            });
            for (int j = 0; j < own.length; j++) {
                gradient[j][s] += own[j];
            }
        }
    }

    private double curves(int lane, double[] point, double[] gradient, Curves.@Nullable Hessian hessian) {
        double value = curves.add(lane, point, gradient, hessian);
        double[] units = scale.units();
        double money = scale.objective() * (discounts.length == 0 ? 1 : discounts[lane]);
        // A scenario has one function, and the first stage's one lane has them all.
        for (int k = lane; k < smooth.size(); k += n) {
            double[] own = new double[form.own];
            value += money
                    * Curves.add(
                            smooth.get(k),
                            Vectors.times(Arrays.copyOf(point, form.own), units),
                            own,
                            hessian == null
                                    ? null
                                    : (i, j, entry) -> hessian.add(i, j, money * units[i] * units[j] * entry));
            for (int j = 0; j < own.length; j++) {
                gradient[j] += money * units[j] * own[j];
            }
        }
        return value;
    }

    private double[] column(double[][] lanes, int s) {
        double[] column = new double[form.lifted];
        for (int j = 0; j < column.length; j++) {
            column[j] = lanes[j][s];
        }
        return column;
    }
}
