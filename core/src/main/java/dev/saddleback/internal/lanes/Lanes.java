package dev.saddleback.internal.lanes;

/**
 * Loops over the first {@code n} lanes. Each is small enough for the JIT to vectorise, and they are few, so that it
 * compiles them early. The first argument is overwritten.
 */
public final class Lanes {
    /** Stands in for the lanes of a number that all scenarios share. */
    public static final double[] SHARED = {};

    private Lanes() {}

    public static void fill(double[] t, double a, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = a;
        }
    }

    public static void copy(double[] t, double[] x, int n) {
        System.arraycopy(x, 0, t, 0, n);
    }

    /** t = a x + b. */
    public static void affine(double[] t, double[] x, double a, double b, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = a * x[s] + b;
        }
    }

    /** t += a x. */
    public static void addScaled(double[] t, double[] x, double a, int n) {
        for (int s = 0; s < n; s++) {
            t[s] += a * x[s];
        }
    }

    /** t = x y. */
    public static void product(double[] t, double[] x, double[] y, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = x[s] * y[s];
        }
    }

    /** t += a x y. */
    public static void addProduct(double[] t, double[] x, double[] y, double a, int n) {
        for (int s = 0; s < n; s++) {
            t[s] += a * x[s] * y[s];
        }
    }

    /** t = a x / y. */
    public static void quotient(double[] t, double[] x, double[] y, double a, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = a * x[s] / y[s];
        }
    }

    /** t += a x / y. */
    public static void addQuotient(double[] t, double[] x, double[] y, double a, int n) {
        for (int s = 0; s < n; s++) {
            t[s] += a * x[s] / y[s];
        }
    }

    /** t = max(t, |x|). */
    public static void raise(double[] t, double[] x, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = Math.max(t[s], Math.abs(x[s]));
        }
    }

    /** t += |x|. */
    public static void addMagnitude(double[] t, double[] x, int n) {
        for (int s = 0; s < n; s++) {
            t[s] += Math.abs(x[s]);
        }
    }

    /** The sum of x y. The JIT may not reorder a sum, so four run side by side. */
    public static double dot(double[] x, double[] y, int n) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int s = 0;
        for (; s < n - 3; s += 4) {
            a += x[s] * y[s];
            b += x[s + 1] * y[s + 1];
            c += x[s + 2] * y[s + 2];
            d += x[s + 3] * y[s + 3];
        }
        for (; s < n; s++) {
            a += x[s] * y[s];
        }
        return (a + b) + (c + d);
    }

    /** The largest of 0 and x; NaN if any is. */
    public static double largest(double[] x, int n) {
        double largest = 0;
        for (int s = 0; s < n; s++) {
            if (!(x[s] <= largest)) {
                largest = Math.max(largest, x[s]);
            }
        }
        return largest;
    }

    /** The first lane in which x does not have this sign, or -1. */
    public static int firstWithout(double[] x, int sign, int n) {
        for (int s = 0; s < n; s++) {
            if (!(sign * x[s] > 0)) {
                return s;
            }
        }
        return -1;
    }

    /** New arrays of zeros. */
    public static double[][] arrays(int count, int n) {
        double[][] arrays = new double[count][];
        for (int k = 0; k < count; k++) {
            arrays[k] = new double[Math.max(1, n)];
        }
        return arrays;
    }
}
