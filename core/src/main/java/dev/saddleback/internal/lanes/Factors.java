package dev.saddleback.internal.lanes;

import java.util.function.IntFunction;

/**
 * The factors U D^-1 U' of a block of symmetric quasi-definite matrices, without pivoting. Vectors have one lane array
 * for each index, the border's included.
 */
public interface Factors {
    /** A pivot is raised by this share of what cancelled in it, so that one made of rounding noise does no harm. */
    double NOISE = 4e-15;

    /** Takes one entry of the Schur complement, at two indices counted from the start of the border. */
    interface Border {
        void accept(int row, int column, double[] lanes);
    }

    /** Factors for this many lanes, which are yet to be computed. */
    static Factors of(Elimination plan, IntFunction<double[][]> storage, int n) {
        return n == 1 ? new ScalarLdl(plan, new double[plan.size]) : new Ldl(plan, storage.apply((int) plan.storage()));
    }

    /**
     * Factors the matrix in each of the first {@code n} lanes.
     *
     * @param matrix the pattern's entries, which must stay as they are while the factors are in use
     * @param diagonal by index; overwritten with the pivots as they came out, before any was raised
     * @param signs the sign that each index's pivot has in exact arithmetic
     */
    void factor(Values matrix, double[][] diagonal, int[] signs, Scratch scratch, int n);

    /** Hands over -B' A^-1 B, where B joins the pivots to the border: each column's diagonal, then its {@link Complement}. */
    void complement(Border border, Scratch scratch, int n);

    /** The sum of the lanes' complements with these weights, in the same order. */
    double[] complement(double[] weights, Scratch scratch, int n);

    /** The first half of a solve, in place. The border's entries get -B' A^-1 b added. */
    void forward(double[][] b, int n);

    /** The second half, in place, once the border's entries hold their part of the solution. */
    void backward(double[][] x, Scratch scratch, int n);
}
