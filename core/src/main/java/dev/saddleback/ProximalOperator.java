package dev.saddleback;

/** A function with a cheap proximal step: the paper's f or g, with the indicator of its feasible set. */
public interface ProximalOperator {
    /** The function's value at a point that {@link #prox} returned. */
    double value(double[] point);

    /** A minimiser of {@code value(u) + |u - point|^2 / (2 step)}, as a new array. */
    double[] prox(double[] point, double step);

    /** Whether the function is convex. Only then can a result be called a saddle point. */
    default boolean convex() {
        return false;
    }
}
