package dev.saddleback.internal.lanes;

import java.util.Arrays;

/** Arithmetic on first-stage vectors. Nothing is overwritten. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** a + factor b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int j = 0; j < a.length; j++) {
            sum[j] = a[j] + factor * b[j];
        }
        return sum;
    }

    public static double[] times(double factor, double[] a) {
        return plus(new double[a.length], factor, a);
    }

    /** Entry by entry. */
    public static double[] times(double[] a, double[] b) {
        double[] product = new double[a.length];
        for (int j = 0; j < a.length; j++) {
            product[j] = a[j] * b[j];
        }
        return product;
    }

    public static double[] filled(int size, double value) {
        double[] all = new double[size];
        Arrays.fill(all, value);
        return all;
    }

    /** The entries at these positions. */
    public static double[] part(double[] whole, int[] positions) {
        double[] part = new double[positions.length];
        for (int k = 0; k < part.length; k++) {
            part[k] = whole[positions[k]];
        }
        return part;
    }

    /** The whole with those entries replaced. */
    public static double[] with(double[] whole, int[] positions, double[] part) {
        double[] changed = whole.clone();
        for (int k = 0; k < part.length; k++) {
            changed[positions[k]] = part[k];
        }
        return changed;
    }
}
