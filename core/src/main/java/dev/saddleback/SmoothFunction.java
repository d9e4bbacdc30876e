package dev.saddleback;

import org.ejml.simple.SimpleMatrix;

/**
 * A function of one stage's variables, the min player's first and the max player's after them, with a Lipschitz
 * gradient. Implementations must not keep or change the point.
 */
public interface SmoothFunction {
    double value(double[] point);

    double[] gradient(double[] point);

    /** The Hessian, or any element of the generalised Hessian where the gradient has a kink. */
    SimpleMatrix hessian(double[] point);

    /**
     * Whether the function is convex in the min player's variables. Only then can a result be called a saddle point.
     * In the second stage it has to be, and in both stages it has to be concave in the max player's.
     */
    default boolean convex() {
        return false;
    }
}
