package dev.saddleback.internal.prox;

import dev.saddleback.Status;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.lanes.Lanes;
import java.util.function.BiFunction;

/**
 * A convex function on a ball. With the ball's multiplier m, the proximal step is the function's own from (point + m
 * centre) / (1 + m), with steps / (1 + m).
 */
public record InBall(Prox inner, double[] centre, double radius) implements Prox {
    /** The ball's multiplier is sought up to this. */
    private static final double MOST_MULTIPLIER = 1e18;

    /** The distance is matched to this share of the radius. */
    private static final double ROUNDING = 2e-16;

    /** A result that is further out than this share of the ball's size shows that the set is empty. */
    private static final double OUTSIDE = 1e-9;

    @Override
    public double value(double[] point) {
        return inner.value(point);
    }

    @Override
    public double[] prox(double[] point, double[] steps) {
        double[] free = pulled(point, steps, 0, inner::prox);
        if (!(excess(free) > 0)) {
            return free;
        }
        double[] result = pulled(point, steps, multiplier(point, steps, excess(free)), inner::prox);
        if (excess(result) > OUTSIDE * (radius + Math.sqrt(Lanes.dot(centre, centre, centre.length)))) {
            throw new Stopped(
                    Status.INFEASIBLE,
                    "The first stage is infeasible: no point of its ball meets its other constraints. Enlarge the ball, or relax them.");
        }
        return result;
    }

    @Override
    public Sensitivity sensitivity(double[] point, double[] steps) {
        double excess = excess(inner.prox(point, steps));
        return pulled(point, steps, excess > 0 ? multiplier(point, steps, excess) : 0, inner::sensitivity);
    }

    @Override
    public boolean convex() {
        return inner.convex();
    }

    @Override
    public boolean isotropic() {
        return true;
    }

    private double multiplier(double[] point, double[] steps, double excess) {
        return DualLineSearch.ofFalling(
                m -> excess(pulled(point, steps, m, inner::prox)), excess, MOST_MULTIPLIER, ROUNDING * radius);
    }

    private <T> T pulled(double[] point, double[] steps, double multiplier, BiFunction<double[], double[], T> step) {
        double[] from = new double[point.length];
        double[] shorter = new double[point.length];
        for (int j = 0; j < from.length; j++) {
            from[j] = (point[j] + multiplier * centre[j]) / (1 + multiplier);
            shorter[j] = steps[j] / (1 + multiplier);
        }
        return step.apply(from, shorter);
    }

    private double excess(double[] u) {
        double sum = 0;
        for (int j = 0; j < u.length; j++) {
            sum += (u[j] - centre[j]) * (u[j] - centre[j]);
        }
        return Math.sqrt(sum) - radius;
    }
}
