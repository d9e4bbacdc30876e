package dev.saddleback.benchmarks.internal.linear;

/** Takes a linear program piece by piece. Columns and rows are numbered in the order of their arrival. */
interface LinearProgram {
    void sense(boolean maximise);

    void column(double lower, double upper, double cost, boolean integer);

    void row(double lower, double upper, int[] columns, double[] coefficients);

    /** Adds to the objective. */
    void constant(double value);
}
