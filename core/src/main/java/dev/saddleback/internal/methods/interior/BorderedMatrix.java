package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Ordering;
import dev.saddleback.internal.lanes.Pattern;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.lanes.Vectors;
import java.util.Arrays;

/** The first stage's Jacobian with the scenarios' Schur complement added. Both are as sparse as the model. */
final class BorderedMatrix {
    final int[] linked;
    final Elimination elimination;
    /** The form's entries, and then the complement's. */
    final Values entries;
    /** What the complement adds to the diagonal. */
    final double[] diagonal;

    private final Pattern pattern;
    private final int own;
    private final int[][] complement;

    /** The complement has, for each linked variable, the later ones that it is joined to. */
    BorderedMatrix(StandardForm form, int[] linked, int[][] complement, Session session) {
        this.linked = linked;
        this.complement = complement;
        own = form.pattern.entries();
        int count = own;
        for (int[] column : complement) {
            count += column.length;
        }
        pattern = new Pattern(
                form.size,
                Arrays.copyOf(form.pattern.rows(), count),
                Arrays.copyOf(form.pattern.columns(), count),
                Arrays.copyOf(form.pattern.varies(), count));
        for (int c = 0, k = own; c < complement.length; c++) {
            for (int other : complement[c]) {
                pattern.rows()[k] = linked[other];
                pattern.columns()[k++] = linked[c];
            }
        }
        Arrays.fill(pattern.varies(), true);
        elimination = new Elimination(
                new Ordering(pattern, form.size, form.variables, form.fixed(false)).completed(session::poll));
        entries = new Values(new double[count], new double[count][]);
        Arrays.fill(entries.lanes(), Lanes.SHARED);
        diagonal = new double[form.own];
    }

    /** The complement times the linked part of a first-stage vector. */
    double[] curvature(double[] first) {
        double[] product = new double[pattern.size()];
        for (int j : linked) {
            product[j] = diagonal[j] * first[j];
        }
        pattern.multiply(entries.constants(), own, pattern.entries(), first, product);
        return Vectors.part(product, linked);
    }

    /** Takes the Jacobian's entries, and a {@link Factor.Factored#schur}. */
    void set(Values jacobian, double[] schur) {
        double[] values = entries.constants();
        for (int k = 0; k < own; k++) {
            values[k] = jacobian.at(k, 0);
        }
        for (int c = 0, k = own, next = 0; c < complement.length; c++) {
            diagonal[linked[c]] = schur[next++];
            System.arraycopy(schur, next, values, k, complement[c].length);
            next += complement[c].length;
            k += complement[c].length;
        }
    }
}
