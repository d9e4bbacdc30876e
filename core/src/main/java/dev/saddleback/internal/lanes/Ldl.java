package dev.saddleback.internal.lanes;

import java.util.Arrays;

/**
 * Factors of many scenarios side by side. U is not divided by the pivots, so an entry that no elimination touches stays
 * the matrix's own, and is shared if that is.
 */
public final class Ldl implements Factors {
    private static final int[] NO_SIGNS = {};

    private final Elimination plan;
    private final Values entries;
    private final double[][] inverse;

    /**
     * Factors that are yet to be computed.
     *
     * @param storage {@link Elimination#storage()} lane arrays, which the factors then own
     */
    public Ldl(Elimination plan, double[][] storage) {
        this.plan = plan;
        inverse = Arrays.copyOf(storage, plan.pivots);
        double[][] lanes = new double[plan.start[plan.pivots]][];
        int next = plan.pivots;
        for (int p = 0; p < lanes.length; p++) {
            lanes[p] = plan.changed[p] ? storage[next++] : Lanes.SHARED;
        }
        entries = Values.of(lanes);
    }

    /** Factors that last as long as the scratch arrays. */
    public static Ldl in(Scratch scratch, Elimination plan) {
        return new Ldl(plan, scratch.take((int) plan.storage()));
    }

    @Override
    public void factor(Values matrix, double[][] diagonal, int[] signs, Scratch scratch, int n) {
        int mark = scratch.mark();
        double[][] targets = new double[plan.size][];
        double[][] multipliers = scratch.take(Elimination.FUSED);
        double[] losses = scratch.take();
        for (int j = 0; j < plan.pivots; j++) {
            int index = plan.order[j];
            beginColumn(j, matrix, targets, n);
            if (plan.updates[j].length == 0) {
                Fused.invert(inverse[j], diagonal[index], diagonal[index], signs[index], 0, n);
            } else {
                Lanes.fill(losses, 0, n);
                update(j, targets, diagonal[index], losses, signs, multipliers, n);
                Lanes.addScaled(diagonal[index], losses, 1, n);
                Fused.invert(inverse[j], diagonal[index], losses, signs[index], -signs[index] * NOISE, n);
            }
        }
        scratch.release(mark);
    }

    @Override
    public void complement(Border border, Scratch scratch, int n) {
        int mark = scratch.mark();
        double[][] targets = new double[plan.size][];
        System.arraycopy(scratch.take(plan.size - plan.pivots), 0, targets, plan.pivots, plan.size - plan.pivots);
        double[][] multipliers = scratch.take(Elimination.FUSED);
        for (int j = plan.pivots; j < plan.size; j++) {
            Lanes.fill(targets[j], 0, n);
            for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                Lanes.fill(targets[plan.row[p]], 0, n);
            }
            update(j, targets, targets[j], targets[j], NO_SIGNS, multipliers, n);
            border.accept(j - plan.pivots, j - plan.pivots, targets[j]);
            for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                border.accept(plan.row[p] - plan.pivots, j - plan.pivots, targets[plan.row[p]]);
            }
        }
        scratch.release(mark);
    }

    @Override
    public double[] complement(double[] weights, Scratch scratch, int n) {
        double[] sums = new double[plan.complementSize()];
        int[] next = {0};
        complement((i, j, lanes) -> sums[next[0]++] = Lanes.dot(weights, lanes, n), scratch, n);
        return sums;
    }

    @Override
    public void forward(double[][] b, int n) {
        for (int j = 0; j < plan.pivots; j++) {
            double[] x = b[plan.order[j]];
            Lanes.product(x, x, inverse[j], n);
            for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                entries.addProductTo(b[plan.row[p]], p, x, -1, n);
            }
        }
    }

    @Override
    public void backward(double[][] x, Scratch scratch, int n) {
        int mark = scratch.mark();
        double[] sum = scratch.take();
        for (int j : plan.backwards) {
            int first = plan.start[j];
            if (first < plan.start[j + 1]) {
                entries.productTo(sum, first, x[plan.row[first]], n);
                for (int p = first + 1; p < plan.start[j + 1]; p++) {
                    entries.addProductTo(sum, p, x[plan.row[p]], 1, n);
                }
                Lanes.addProduct(x[plan.order[j]], sum, inverse[j], -1, n);
            }
        }
        scratch.release(mark);
    }

    private void beginColumn(int j, Values matrix, double[][] targets, int n) {
        double[][] lanes = entries.lanes();
        for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
            int source = plan.source[p];
            if (!plan.changed[p]) {
                lanes[p] = matrix.lanes()[source];
                entries.constants()[p] = matrix.constants()[source];
            } else if (source < 0) {
                Lanes.fill(lanes[p], 0, n);
            } else {
                matrix.copyTo(lanes[p], source, n);
            }
            targets[plan.row[p]] = lanes[p];
        }
    }

    /**
     * Subtracts the earlier columns from column j. Of the pivot's changes, those from columns of this sign go into
     * losses: they are the ones that can cancel it.
     */
    private void update(
            int j, double[][] targets, double[] pivot, double[] losses, int[] signs, double[][] multipliers, int n) {
        int[] list = plan.updates[j];
        int u = 0;
        while (u < list.length) {
            int first = list[u];
            int count = plan.fused[first] ? Elimination.FUSED : 1;
            for (int k = 0; k < count; k++) {
                int p = list[u + k];
                boolean loss = j < plan.pivots && signs[plan.order[plan.column[p]]] == signs[plan.order[j]];
                entries.productTo(multipliers[k], p, inverse[plan.column[p]], n);
                entries.addProductTo(loss ? losses : pivot, p, multipliers[k], -1, n);
            }
            if (count > 1) {
                subtractFused(targets, first, list[u + 1], list[u + 2], multipliers, n);
            } else {
                for (int q = first + 1, end = plan.end(first); q < end; q++) {
                    entries.addProductTo(targets[plan.row[q]], q, multipliers[0], -1, n);
                }
            }
            u += count;
        }
    }

    private void subtractFused(double[][] targets, int p, int q, int r, double[][] m, int n) {
        double[][] lanes = entries.lanes();
        for (int k = 1, length = plan.end(p) - p; k < length; k++) {
            Fused.subtractProducts(
                    targets[plan.row[p + k]], lanes[p + k], m[0], lanes[q + k], m[1], lanes[r + k], m[2], n);
        }
    }
}
