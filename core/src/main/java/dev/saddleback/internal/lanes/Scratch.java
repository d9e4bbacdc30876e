package dev.saddleback.internal.lanes;

import java.util.Arrays;

/** Lane arrays that one thread borrows while it works on a block, so that a round allocates nothing per scenario. */
public final class Scratch {
    private final int lanes;
    private final long[] words;
    private double[][] arrays = new double[0][];
    private int used;

    public Scratch(int lanes) {
        this.lanes = lanes;
        words = new long[lanes];
    }

    /** An array with stale contents. */
    public double[] take() {
        reserve(1);
        return arrays[used++];
    }

    public double[][] take(int count) {
        reserve(count);
        // Arrays.copyOfRange would go through reflection until the last tier of the JIT.
        double[][] taken = new double[count][];
        System.arraycopy(arrays, used, taken, 0, count);
        used += count;
        return taken;
    }

    /** An array whose first {@code n} lanes hold the value. */
    public double[] filled(double value, int n) {
        double[] array = take();
        Lanes.fill(array, value, n);
        return array;
    }

    /** An array of integers, with stale contents. It is never taken, so only one user may hold it at a time. */
    public long[] words() {
        return words;
    }

    /** A position to {@link #release} to. */
    public int mark() {
        return used;
    }

    /** Gives back all that was taken since the mark. */
    public void release(int mark) {
        used = mark;
    }

    private void reserve(int count) {
        int old = arrays.length;
        if (used + count > old) {
            arrays = Arrays.copyOf(arrays, used + count + 16);
            for (int k = old; k < arrays.length; k++) {
                arrays[k] = new double[lanes];
            }
        }
    }
}
