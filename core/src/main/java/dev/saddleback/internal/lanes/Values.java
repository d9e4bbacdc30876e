package dev.saddleback.internal.lanes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.function.IntPredicate;

/**
 * A list of coefficients in a block of scenarios. Only those that differ between scenarios have lanes.
 *
 * @param lanes {@link Lanes#SHARED} where the constant holds
 */
public record Values(double[] constants, double[][] lanes) {
    /** Coefficients that all have lanes. */
    public static Values of(double[][] lanes) {
        return new Values(new double[lanes.length], lanes);
    }

    public int size() {
        return constants.length;
    }

    public boolean varies(int k) {
        return lanes[k].length > 0;
    }

    public boolean isZero(int k) {
        return constants[k] == 0 && !varies(k);
    }

    public double at(int k, int lane) {
        return varies(k) ? lanes[k][lane] : constants[k];
    }

    /** The values of one lane. Where none varies, these are the constants themselves. */
    public double[] lane(int lane) {
        double[] values = constants;
        for (int k = 0; k < lanes.length; k++) {
            if (varies(k)) {
                values = values == constants ? constants.clone() : values;
                values[k] = lanes[k][lane];
            }
        }
        return values;
    }

    /** t = value k. */
    public void copyTo(double[] t, int k, int n) {
        if (varies(k)) {
            Lanes.copy(t, lanes[k], n);
        } else {
            Lanes.fill(t, constants[k], n);
        }
    }

    /** t = value k times x. */
    public void productTo(double[] t, int k, double[] x, int n) {
        if (varies(k)) {
            Lanes.product(t, lanes[k], x, n);
        } else {
            Lanes.affine(t, x, constants[k], 0, n);
        }
    }

    /** t += a times value k. */
    public void addTo(double[] t, int k, double a, int n) {
        if (varies(k)) {
            Lanes.addScaled(t, lanes[k], a, n);
        } else if (constants[k] != 0) {
            Lanes.affine(t, t, 1, a * constants[k], n);
        }
    }

    /** t += a times value k times x. */
    public void addProductTo(double[] t, int k, double[] x, double a, int n) {
        if (varies(k)) {
            Lanes.addProduct(t, lanes[k], x, a, n);
        } else if (constants[k] != 0) {
            Lanes.addScaled(t, x, a * constants[k], n);
        }
    }

    public Values slice(int from, int to) {
        return new Values(Arrays.copyOfRange(constants, from, to), Arrays.copyOfRange(lanes, from, to));
    }

    /** A copy that outlives the scratch arrays. Coefficients that shared their lanes still do. */
    public Values retained(int n) {
        IdentityHashMap<double[], double[]> copies = new IdentityHashMap<>();
        double[][] own = lanes.clone();
        for (int k = 0; k < own.length; k++) {
            if (varies(k)) {
                double[] copy = copies.get(lanes[k]);
                if (copy == null) {
                    copy = Arrays.copyOf(lanes[k], Math.max(1, n));
                    copies.put(lanes[k], copy);
                }
                own[k] = copy;
            }
        }
        return new Values(constants, own);
    }

    /** The same, with new lanes of zeros for the chosen coefficients. */
    public Values owning(BitSet chosen, int n) {
        if (chosen.isEmpty()) {
            return this;
        }
        double[][] own = lanes.clone();
        for (int k = chosen.nextSetBit(0); k >= 0; k = chosen.nextSetBit(k + 1)) {
            own[k] = new double[Math.max(1, n)];
        }
        return new Values(constants, own);
    }

    /** The same with the chosen coefficients multiplied by a factor for each lane. */
    public Values times(double[] factors, IntPredicate chosen, int n) {
        double[][] own = lanes.clone();
        for (int k = 0; k < own.length; k++) {
            if (chosen.test(k) && !isZero(k)) {
                own[k] = new double[n];
                productTo(own[k], k, factors, n);
            }
        }
        return new Values(constants, own);
    }

    /** The largest magnitude of value k. */
    public double largest(int k, int n) {
        double largest = varies(k) ? 0 : Math.abs(constants[k]);
        for (int s = 0; varies(k) && s < n; s++) {
            double size = Math.abs(lanes[k][s]);
            largest = size > largest ? size : largest;
        }
        return largest;
    }
}
