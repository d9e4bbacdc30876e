package dev.saddleback.internal.lanes;

import dev.saddleback.internal.barrier.Border;
import java.util.Arrays;

/**
 * The factors of one matrix, in flat arrays: a lane array for each entry would cost more than its arithmetic. Each
 * operation of {@link Factors} has a form for flat vectors.
 */
public final class ScalarLdl implements Factors {
    private final Elimination plan;
    private final double[] entries;
    private final double[] inverse;

    /** By index: the column in the making, or the vector being solved for. */
    private final double[] work;

    /** Of the pivot in the making: its changes from columns of the other sign, and from those of its own. */
    private double gains;

    private double losses;

    /** The work array has a place for each index. Factors that take turns may share it. */
    public ScalarLdl(Elimination plan, double[] work) {
        this.plan = plan;
        this.work = work;
        entries = new double[plan.start[plan.pivots]];
        inverse = new double[plan.pivots];
    }

    /** The doubles that one stores. */
    public static long storage(Elimination plan) {
        return (long) plan.start[plan.pivots] + plan.pivots;
    }

    @Override
    public void factor(Values matrix, double[][] diagonal, int[] signs, Scratch scratch, int n) {
        double[] pivots = new double[plan.pivots];
        for (int e = 0; e < pivots.length; e++) {
            pivots[e] = diagonal[e][0];
        }
        factor(matrix.lane(0), pivots, signs);
        for (int e = 0; e < pivots.length; e++) {
            diagonal[e][0] = pivots[e];
        }
    }

    /** Entries of the pattern at one place are summed. */
    public void factor(double[] matrix, double[] diagonal, int[] signs) {
        gather(matrix);
        for (int j = 0; j < plan.pivots; j++) {
            int index = plan.order[j];
            gains = 0;
            losses = 0;
            if (j >= plan.leaves) {
                updateColumn(j, signs[index]);
            }
            double pivot = diagonal[index] + gains + losses;
            diagonal[index] = pivot;
            inverse[j] = signs[index] / (Math.abs(pivot) + NOISE * Math.abs(losses) + Fused.LEAST_PIVOT);
        }
    }

    @Override
    public void complement(Border border, Scratch scratch, int n) {
        double[] sums = new double[plan.complementSize()];
        addComplement(sums, 1);
        double[] lane = new double[1];
        for (int j = plan.pivots, next = 0; j < plan.size; j++) {
            for (int p = plan.start[j] - 1; p < plan.start[j + 1]; p++) {
                lane[0] = sums[next++];
                border.accept((p < plan.start[j] ? j : plan.row[p]) - plan.pivots, j - plan.pivots, lane);
            }
        }
    }

    @Override
    public double[] complement(double[] weights, Scratch scratch, int n) {
        double[] sums = new double[plan.complementSize()];
        addComplement(sums, weights[0]);
        return sums;
    }

    /** Adds this much of the Schur complement to the sums. */
    public void addComplement(double[] sums, double weight) {
        for (int j = plan.pivots, next = 0; j < plan.size; j++) {
            for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                work[plan.row[p]] = 0;
            }
            update(j, 1);
            sums[next++] += weight * (gains + losses);
            for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                sums[next++] += weight * work[plan.row[p]];
            }
        }
    }

    @Override
    public void forward(double[][] b, int n) {
        load(b);
        forward(work);
        store(b);
    }

    public void forward(double[] b) {
        forwardLeaves(b);
        int[] row = plan.row;
        for (int j = plan.leaves; j < plan.pivots; j++) {
            double x = b[plan.order[j]] * inverse[j];
            b[plan.order[j]] = x;
            for (int p = plan.start[j], end = plan.start[j + 1]; p < end; p++) {
                b[row[p]] -= entries[p] * x;
            }
        }
    }

    @Override
    public void backward(double[][] x, Scratch scratch, int n) {
        load(x);
        backward(work);
        store(x);
    }

    public void backward(double[] x) {
        int[] row = plan.row;
        for (int j = plan.pivots - 1; j >= plan.leaves; j--) {
            double sum = 0;
            for (int p = plan.start[j], end = plan.start[j + 1]; p < end; p++) {
                sum += entries[p] * x[row[p]];
            }
            x[plan.order[j]] -= sum * inverse[j];
        }
        backwardLeaves(x);
    }

    private void gather(double[] matrix) {
        Arrays.fill(entries, 0);
        for (int k = 0; k < plan.place.length; k++) {
            int p = plan.place[k];
            if (p >= 0 && p < entries.length) {
                entries[p] += matrix[k];
            }
        }
    }

    /** The leaves' columns are short, so one loop over all their entries is faster than a loop for each. */
    private void forwardLeaves(double[] b) {
        for (int j = 0; j < plan.leaves; j++) {
            b[plan.order[j]] *= inverse[j];
        }
        for (int p = 0, end = plan.start[plan.leaves]; p < end; p++) {
            b[plan.row[p]] -= entries[p] * b[plan.order[plan.column[p]]];
        }
    }

    private void backwardLeaves(double[] x) {
        double sum = 0;
        for (int p = 0, end = plan.start[plan.leaves]; p < end; p++) {
            int j = plan.column[p];
            sum += entries[p] * x[plan.row[p]];
            if (p + 1 == plan.start[j + 1]) {
                x[plan.order[j]] -= sum * inverse[j];
                sum = 0;
            }
        }
    }

    private void updateColumn(int j, int sign) {
        for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
            work[plan.row[p]] = entries[p];
        }
        update(j, sign);
        for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
            entries[p] = work[plan.row[p]];
        }
    }

    /** Subtracts the earlier columns from column j, whose pivot has this sign. */
    private void update(int j, int sign) {
        int[] list = plan.updates[j];
        int[] row = plan.row;
        double own = 0;
        double other = 0;
        double a = 0;
        double b = 0;
        // Of fused updates, the first two only leave their multipliers for the third.
        int waiting = 0;
        for (int u = 0; u < list.length; u++) {
            int p = list[u];
            int column = plan.column[p];
            double multiplier = entries[p] * inverse[column];
            if (sign * inverse[column] > 0) {
                own -= entries[p] * multiplier;
            } else {
                other -= entries[p] * multiplier;
            }
            int end = plan.start[column + 1];
            if (waiting == Elimination.FUSED - 1) {
                subtract(list[u - 2], a, list[u - 1], b, p, multiplier, end - p);
                waiting = 0;
            } else if (waiting > 0 || plan.fused[p]) {
                a = b;
                b = multiplier;
                waiting++;
            } else {
                for (int k = p + 1; k < end; k++) {
                    work[row[k]] -= multiplier * entries[k];
                }
            }
        }
        losses = own;
        gains = other;
    }

    private void subtract(int p, double a, int q, double b, int r, double c, int length) {
        int[] row = plan.row;
        for (int k = 1; k < length; k++) {
            work[row[p + k]] -= a * entries[p + k] + b * entries[q + k] + c * entries[r + k];
        }
    }

    private void load(double[][] vector) {
        for (int e = 0; e < plan.size; e++) {
            work[e] = vector[e][0];
        }
    }

    private void store(double[][] vector) {
        for (int e = 0; e < plan.size; e++) {
            vector[e][0] = work[e];
        }
    }
}
