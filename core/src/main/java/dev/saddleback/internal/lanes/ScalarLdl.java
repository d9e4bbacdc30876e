package dev.saddleback.internal.lanes;

import java.util.Arrays;

/** The factors of one matrix, in flat arrays: a lane array for each entry would cost more than its arithmetic. */
final class ScalarLdl implements Factors {
    private final Elimination plan;
    private final double[] entries;
    private final double[] inverse;

    /** By index: the column in the making, or the vector being solved for. */
    private final double[] work;

    /** Of the pivot in the making: its changes from columns of the other sign, and from those of its own. */
    private double gains;

    private double losses;

    ScalarLdl(Elimination plan) {
        this.plan = plan;
        entries = new double[plan.start[plan.pivots]];
        inverse = new double[plan.pivots];
        work = new double[plan.size];
    }

    /** Entries of the pattern at one place are summed. */
    @Override
    public void factor(Values matrix, double[][] diagonal, int[] signs, Scratch scratch, int n) {
        Arrays.fill(entries, 0);
        for (int k = 0; k < plan.place.length; k++) {
            int p = plan.place[k];
            if (p >= 0 && p < entries.length) {
                entries[p] += matrix.at(k, 0);
            }
        }
        for (int j = 0; j < plan.pivots; j++) {
            int index = plan.order[j];
            gains = 0;
            losses = 0;
            if (plan.updates[j].length > 0) {
                for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                    work[plan.row[p]] = entries[p];
                }
                update(j, signs[index]);
                for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                    entries[p] = work[plan.row[p]];
                }
            }
            double pivot = diagonal[index][0] + gains + losses;
            diagonal[index][0] = pivot;
            inverse[j] = signs[index] / (Math.abs(pivot) + NOISE * Math.abs(losses) + Fused.LEAST_PIVOT);
        }
    }

    @Override
    public void complement(Border border, Scratch scratch, int n) {
        double[] lane = new double[1];
        for (int j = plan.pivots; j < plan.size; j++) {
            gains = 0;
            losses = 0;
            for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                work[plan.row[p]] = 0;
            }
            update(j, 1);
            lane[0] = gains + losses;
            border.accept(j - plan.pivots, j - plan.pivots, lane);
            for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                lane[0] = work[plan.row[p]];
                border.accept(plan.row[p] - plan.pivots, j - plan.pivots, lane);
            }
        }
    }

    @Override
    public void forward(double[][] b, int n) {
        load(b);
        for (int j = 0; j < plan.pivots; j++) {
            double x = work[plan.order[j]] * inverse[j];
            work[plan.order[j]] = x;
            for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                work[plan.row[p]] -= entries[p] * x;
            }
        }
        store(b);
    }

    @Override
    public void backward(double[][] x, Scratch scratch, int n) {
        load(x);
        for (int j = plan.pivots - 1; j >= 0; j--) {
            double sum = 0;
            for (int p = plan.start[j]; p < plan.start[j + 1]; p++) {
                sum += entries[p] * work[plan.row[p]];
            }
            work[plan.order[j]] -= sum * inverse[j];
        }
        store(x);
    }

    /** Subtracts the earlier columns from column j, whose pivot has this sign. */
    private void update(int j, int sign) {
        int[] list = plan.updates[j];
        for (int u = 0; u < list.length; ) {
            int p = list[u++];
            int length = plan.end(p) - p;
            double a = multiplier(p, sign);
            if (plan.fused[p]) {
                int q = list[u++];
                int r = list[u++];
                subtract(p, a, q, multiplier(q, sign), r, multiplier(r, sign), length);
            } else {
                for (int k = p + 1; k < p + length; k++) {
                    work[plan.row[k]] -= a * entries[k];
                }
            }
        }
    }

    private void subtract(int p, double a, int q, double b, int r, double c, int length) {
        int[] row = plan.row;
        for (int k = 1; k < length; k++) {
            work[row[p + k]] -= a * entries[p + k] + b * entries[q + k] + c * entries[r + k];
        }
    }

    private double multiplier(int p, int sign) {
        double pivot = inverse[plan.column[p]];
        double multiplier = entries[p] * pivot;
        if (sign * pivot > 0) {
            losses -= entries[p] * multiplier;
        } else {
            gains -= entries[p] * multiplier;
        }
        return multiplier;
    }

    private void load(double[][] vector) {
        for (int e = 0; e < work.length; e++) {
            work[e] = vector[e][0];
        }
    }

    private void store(double[][] vector) {
        for (int e = 0; e < work.length; e++) {
            vector[e][0] = work[e];
        }
    }
}
