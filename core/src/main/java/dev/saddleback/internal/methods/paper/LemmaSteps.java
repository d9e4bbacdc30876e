package dev.saddleback.internal.methods.paper;

import dev.saddleback.Constants;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Stopped;

/** The step sizes and tolerances of Lemma 5.4, with its beta at half of the largest allowed value. */
final class LemmaSteps implements Steps {
    /** The tolerance that the lemma's sequence starts from. */
    private static final double FIRST_DELTA = 1e-2;

    /** The lemma's tolerances shrink geometrically, and would soon pass machine precision. */
    private static final double FLOOR = 1e-14;

    private final Constants constants;
    private final double stepX;
    private final double weight;
    private final double shrinkage;
    /** The lemma's delta_k, a bound on the error of the next gradient. */
    private double delta = FIRST_DELTA;

    LemmaSteps(Constants c) {
        constants = c;
        double kappa = c.lyy() / c.sigma();
        double beta = 0.5 / (2 * kappa + 1);
        double smoothness = c.lxx() + c.lxy() * c.lyx() / c.sigma();
        double eta = (1 + beta) * (2 * kappa + 1) * c.lyx() * c.lyx() / (c.sigma() * c.sigma());
        weight = (2 * kappa + 2) / (1 - beta - 2 * beta * kappa);
        stepX = 1 / (c.lxy() * c.lxy() + smoothness + 1 + weight * eta);
        double sum = c.sigma() + c.lyy();
        shrinkage = Math.sqrt(
                (kappa + 1) / ((1 + beta) * (kappa + 0.5)) * (4 * weight * (1 + beta) / (beta * sum * sum) + 2));
    }

    /** The lemma's s, which weighs the distance of y1 from its best reply in inequality 5.2. */
    double weight() {
        return weight;
    }

    @Override
    public double x() {
        return stepX;
    }

    @Override
    public double y() {
        return 1 / constants.lyy();
    }

    @Override
    public double accuracy() {
        return Math.max(FLOOR, delta / constants.multiplierError());
    }

    @Override
    public boolean wantsHessian() {
        return false;
    }

    @Override
    public boolean accept(Point from, Point to) {
        if (!to.isFinite()) {
            throw new Stopped(
                    Status.NUMERICAL_ERROR,
                    "The iteration diverged, so the constants of Lemma 5.4 do not hold. Give larger Lipschitz constants.");
        }
        delta /= shrinkage;
        return true;
    }
}
