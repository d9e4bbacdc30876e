package dev.saddleback.internal.lanes;

import java.util.Arrays;

/**
 * The factors U D^-1 U' of a block of symmetric quasi-definite matrices, without pivoting. U is not divided by the
 * pivots, so an entry that no elimination touches stays the matrix's own, and is shared if that is.
 */
public final class Ldl {
    /** A pivot is kept above this share of the terms that were summed into it: below it, it is rounding noise. */
    private static final double NOISE = Double.parseDouble(System.getProperty("noise", "1e-14"));

    /** Takes one entry of the Schur complement, at two indices counted from the start of the border. */
    public interface Border {
        void accept(int row, int column, double[] lanes);
    }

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

    /**
     * @param matrix the pattern's entries, which must stay as they are while the factors are in use
     * @param diagonal by index; overwritten with the pivots as they came out, before any was raised
     * @param signs the sign that each index's pivot has in exact arithmetic
     */
    public void factor(Values matrix, double[][] diagonal, int[] signs, Scratch scratch, int n) {
        int mark = scratch.mark();
        double[][] targets = new double[plan.size][];
        double[][] multipliers = scratch.take(4);
        double[] terms = scratch.take();
        for (int j = 0; j < plan.pivots; j++) {
            int index = plan.order[j];
            beginColumn(j, matrix, targets, n);
            if (plan.updates[j].length == 0) {
                invert(inverse[j], diagonal[index], diagonal[index], signs[index], 0, n);
            } else {
                Lanes.fill(terms, 0, n);
                Lanes.raise(terms, diagonal[index], n);
                update(j, targets, diagonal[index], terms, multipliers, n);
                invert(inverse[j], diagonal[index], terms, signs[index], NOISE, n);
            }
        }
        scratch.release(mark);
    }

    /** Hands over the lower triangle of -B' A^-1 B, where B joins the pivots to the border. Zeros may be left out. */
    public void complement(Border border, Scratch scratch, int n) {
        int mark = scratch.mark();
        double[][] targets = new double[plan.size][];
        System.arraycopy(scratch.take(plan.size - plan.pivots), 0, targets, plan.pivots, plan.size - plan.pivots);
        double[][] multipliers = scratch.take(4);
        for (int j = plan.pivots; j < plan.size; j++) {
            Lanes.fill(targets[j], 0, n);
            for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                Lanes.fill(targets[plan.row[p]], 0, n);
            }
            update(j, targets, targets[j], Lanes.SHARED, multipliers, n);
            border.accept(j - plan.pivots, j - plan.pivots, targets[j]);
            for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                border.accept(plan.row[p] - plan.pivots, j - plan.pivots, targets[plan.row[p]]);
            }
        }
        scratch.release(mark);
    }

    /** The first half of a solve, in place. The border's entries get -B' A^-1 b added. */
    public void forward(double[][] b, int n) {
        for (int j = 0; j < plan.pivots; j++) {
            double[] x = b[plan.order[j]];
            Lanes.product(x, x, inverse[j], n);
            for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                entries.addProductTo(b[plan.row[p]], p, x, -1, n);
            }
        }
    }

    /** The second half, in place, once the border's entries hold their part of the solution. */
    public void backward(double[][] x, Scratch scratch, int n) {
        int mark = scratch.mark();
        double[] sum = scratch.take();
        for (int j = plan.pivots - 1; j >= 0; j--) {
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

    /** Subtracts the earlier columns from column j, and sums the size of what the pivot loses in terms, if given. */
    private void update(int j, double[][] targets, double[] pivot, double[] terms, double[][] multipliers, int n) {
        int[] list = plan.updates[j];
        int u = 0;
        while (u < list.length) {
            int first = list[u];
            int count = plan.fused[first] ? 4 : 1;
            for (int k = 0; k < count; k++) {
                int p = list[u + k];
                entries.productTo(multipliers[k], p, inverse[plan.column[p]], n);
                entries.addProductTo(pivot, p, multipliers[k], -1, n);
                if (terms.length > 0) {
                    Lanes.raise(terms, pivot, n);
                }
            }
            if (count == 4) {
                subtractFour(targets, list, u, multipliers, n);
            } else {
                for (int q = first + 1, end = plan.end(first); q < end; q++) {
                    entries.addProductTo(targets[plan.row[q]], q, multipliers[0], -1, n);
                }
            }
            u += count;
        }
    }

    private void subtractFour(double[][] targets, int[] list, int u, double[][] m, int n) {
        double[][] lanes = entries.lanes();
        for (int k = 1, length = plan.end(list[u]) - list[u]; k < length; k++) {
            subtractProducts(
                    targets[plan.row[list[u] + k]],
                    lanes[list[u] + k],
                    m[0],
                    lanes[list[u + 1] + k],
                    m[1],
                    lanes[list[u + 2] + k],
                    m[2],
                    lanes[list[u + 3] + k],
                    m[3],
                    n);
        }
    }

    private static void subtractProducts(
            double[] t,
            double[] a,
            double[] p,
            double[] b,
            double[] q,
            double[] c,
            double[] r,
            double[] d,
            double[] w,
            int n) {
        for (int s = 0; s < n; s++) {
            t[s] -= (a[s] * p[s] + b[s] * q[s]) + (c[s] * r[s] + d[s] * w[s]);
        }
    }

    private static void invert(double[] t, double[] pivot, double[] terms, double sign, double noise, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = sign / (Math.abs(pivot[s]) + noise * terms[s] + 1e-150);
        }
    }
}
