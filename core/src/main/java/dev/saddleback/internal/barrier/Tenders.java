package dev.saddleback.internal.barrier;

import dev.saddleback.internal.lanes.Complement;
import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Pattern;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.lanes.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A border of tenders u = T x, one for each row that the first stage enters. Where those rows are few and all scenarios
 * share T, the scenarios sum a small complement S, and T' S T is formed once for them all.
 */
final class Tenders implements Border {
    /** S is kept dense. */
    private static final int MOST = 1000;

    private final StandardForm form;

    /** The row of each tender. */
    private final int[] rows;

    /** For each linked variable, its entries in the form's pattern, and their tenders. */
    private final int[][] entries;

    private final int[][] tenders;

    /** The form's entries that are not T's. */
    private final int[] kept;

    /** See {@link Complement#columns}. */
    private final int[][] joined;

    private Tenders(StandardForm form, int[] rows, Complement complement) {
        this.form = form;
        this.rows = rows;
        joined = complement.columns();
        Pattern pattern = form.pattern;
        kept = IntStream.range(0, pattern.entries())
                .filter(k -> pattern.rows()[k] < form.size)
                .toArray();
        int[] counts = new int[form.linked.length];
        for (int index : pattern.rows()) {
            if (index >= form.size) {
                counts[index - form.size]++;
            }
        }
        entries = new int[counts.length][];
        tenders = new int[counts.length][];
        Arrays.setAll(entries, c -> new int[counts[c]]);
        Arrays.setAll(tenders, c -> new int[counts[c]]);
        for (int k = 0; k < pattern.entries(); k++) {
            int c = pattern.rows()[k] - form.size;
            if (c >= 0) {
                entries[c][--counts[c]] = k;
                tenders[c][counts[c]] = Arrays.binarySearch(rows, pattern.columns()[k]);
            }
        }
    }

    /** Empty where T differs between scenarios, or the complement would not be half the size. */
    static Optional<Tenders> of(StandardForm form) {
        Pattern pattern = form.pattern;
        BitSet entered = new BitSet();
        for (int k = 0; k < pattern.entries(); k++) {
            if (pattern.rows()[k] >= form.size) {
                if (pattern.varies()[k] || pattern.columns()[k] < form.variables) {
                    return Optional.empty();
                }
                entered.set(pattern.columns()[k]);
            }
        }
        int count = entered.cardinality();
        if (count > MOST || count >= form.linked.length) {
            return Optional.empty();
        }
        Complement complement = Complement.of(pattern, form.size, form.fixed(false));
        return (long) count * count < complement.mostEntries()
                ? Optional.of(new Tenders(form, entered.stream().toArray(), complement))
                : Optional.empty();
    }

    @Override
    public Pattern pattern() {
        int count = kept.length + rows.length;
        Pattern own = new Pattern(form.size + rows.length, new int[count], new int[count], new boolean[count]);
        for (int k = 0; k < kept.length; k++) {
            own.rows()[k] = form.pattern.rows()[kept[k]];
            own.columns()[k] = form.pattern.columns()[kept[k]];
            own.varies()[k] = form.pattern.varies()[kept[k]];
        }
        for (int t = 0; t < rows.length; t++) {
            own.rows()[kept.length + t] = form.size + t;
            own.columns()[kept.length + t] = rows[t];
        }
        return own;
    }

    @Override
    public Values entries(Values jacobian) {
        int count = kept.length + rows.length;
        Values own = new Values(Vectors.filled(count, 1), new double[count][]);
        Arrays.fill(own.lanes(), Lanes.SHARED);
        for (int k = 0; k < kept.length; k++) {
            own.constants()[k] = jacobian.constants()[kept[k]];
            own.lanes()[k] = jacobian.lanes()[kept[k]];
        }
        return own;
    }

    @Override
    public double[] inward(Values jacobian, double[] first) {
        double[] u = new double[rows.length];
        for (int c = 0; c < entries.length; c++) {
            for (int q = 0; q < entries[c].length; q++) {
                u[tenders[c][q]] += jacobian.at(entries[c][q], 0) * first[form.linked[c]];
            }
        }
        return u;
    }

    @Override
    public double[] outward(Values jacobian, double[] sums) {
        double[] linked = new double[entries.length];
        for (int c = 0; c < linked.length; c++) {
            linked[c] = dot(jacobian, c, sums);
        }
        return linked;
    }

    @Override
    public double[] complement(Values jacobian, Elimination plan, double[] sums) {
        double[][] dense = plan.denseComplement(sums);
        int size = joined.length;
        for (int[] column : joined) {
            size += column.length;
        }
        double[] schur = new double[size];
        double[] product = new double[rows.length];
        for (int c = 0, next = 0; c < joined.length; c++) {
            Lanes.fill(product, 0, product.length);
            for (int q = 0; q < entries[c].length; q++) {
                Lanes.addScaled(product, dense[tenders[c][q]], jacobian.at(entries[c][q], 0), product.length);
            }
            schur[next++] = dot(jacobian, c, product);
            for (int other : joined[c]) {
                schur[next++] = dot(jacobian, other, product);
            }
        }
        return schur;
    }

    /** Of a column of T with a vector over the tenders. */
    private double dot(Values jacobian, int c, double[] vector) {
        double sum = 0;
        for (int q = 0; q < entries[c].length; q++) {
            sum += jacobian.at(entries[c][q], 0) * vector[tenders[c][q]];
        }
        return sum;
    }
}
