package dev.saddleback.internal.prox;

import dev.saddleback.InvalidInputException;
import dev.saddleback.ProximalOperator;

/** One player's nonsmooth terms and feasible set, over that player's variables, as something to minimise. */
public interface Prox {
    /** The value at a feasible point. */
    double value(double[] point);

    /** A minimiser of {@code value(u) + sum of (u[j] - point[j])^2 / (2 steps[j])}, as a new array. */
    double[] prox(double[] point, double[] steps);

    /** That of the step which {@link #prox} takes. */
    Sensitivity sensitivity(double[] point, double[] steps);

    boolean convex();

    /** Whether all steps have to be equal. */
    default boolean isotropic() {
        return false;
    }

    /** A user's operator. */
    static Prox of(ProximalOperator operator) {
        return new Prox() {
            @Override
            public double value(double[] point) {
                return operator.value(point.clone());
            }

            @Override
            public double[] prox(double[] point, double[] steps) {
                double[] result = point.length == 0 ? point : operator.prox(point.clone(), steps[0]);
                if (result.length != point.length) {
                    throw new InvalidInputException("A proximal operator gave " + result.length + " entries. Give "
                            + point.length + ", one for each of its player's variables.");
                }
                return result.clone();
            }

            @Override
            public Sensitivity sensitivity(double[] point, double[] steps) {
                return new Sensitivity(new double[0], new double[point.length]);
            }

            @Override
            public boolean convex() {
                return operator.convex();
            }

            @Override
            public boolean isotropic() {
                return true;
            }
        };
    }
}
