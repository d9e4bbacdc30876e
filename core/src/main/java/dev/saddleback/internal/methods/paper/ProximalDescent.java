package dev.saddleback.internal.methods.paper;

import dev.saddleback.internal.first.Lbfgs;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.prox.Prox;
import java.util.function.Predicate;

/**
 * Minimises a smooth function plus a proximal one without any pass over the scenarios. Quasi-Newton steps on the
 * proximal gradient residual are taken where they descend, and plain proximal gradient steps otherwise, much as in
 * PANOC (Stella, Themelis, Sopasakis and Patrinos, 2017).
 */
final class ProximalDescent {
    /** A squared step below this share of the squared point no longer moves it. */
    private static final double STILL = 1e-31;

    /** A squared step below this share of the squared point is too short to test. */
    private static final double TINY = 1e-26;

    /** A trial must gain this share of what a plain step promises. */
    private static final double SUFFICIENT = 1e-3;

    /** Steps are halved no further. */
    private static final double LEAST_DAMPING = 1e-30;

    /** The share of a value's terms by which the test of a step's safety may miss. */
    private static final double VALUE_ERROR = 1e-9;

    /** A change of the objective below this share of its terms may be rounding. */
    private static final double ROUNDING = 1e-14;

    private static final int MOST_STEPS = 5000;
    private static final int PATIENCE = 12;

    /** Writes the gradient into an array of zeros, and returns the value. */
    interface Smooth {
        double evaluate(double[] point, double[] gradient);
    }

    /** A point with the smooth function's value and gradient. */
    private record Sample(double[] at, double value, double[] gradient) {}

    /**
     * A proximal gradient step.
     *
     * @param residual from - to
     * @param total the whole objective at its end
     * @param safe whether the curvature on the way was as small as the step size assumes
     */
    private record Step(Sample from, Sample to, double[] residual, double square, double total, boolean safe) {}

    private final Smooth smooth;
    private final Prox prox;
    private final double[] steps;
    private final Lbfgs memory;
    private double damping = 0.9;

    ProximalDescent(Smooth smooth, Prox prox, double[] steps) {
        this.smooth = smooth;
        this.prox = prox;
        this.steps = steps;
        double[] weights = new double[steps.length];
        for (int j = 0; j < weights.length; j++) {
            weights[j] = 1 / steps[j];
        }
        memory = new Lbfgs(weights);
    }

    /** Descends from a feasible point until the residual has shrunk by the factor, or a point is far enough. */
    double[] minimise(double[] start, double reduction, Predicate<double[]> farEnough) {
        if (start.length == 0) {
            return start;
        }
        Step step = safeStep(sample(start));
        double target = reduction * reduction * slope(step);
        double best = Double.POSITIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int k = 0; k < MOST_STEPS && idle < PATIENCE && slope(step) > target && !farEnough.test(step.to.at); k++) {
            if (step.square <= STILL * memory.dot(step.to.at, step.to.at)) {
                break;
            }
            step = next(step);
            idle = slope(step) < 0.98 * best || step.total < lowest - noise(step) ? 0 : idle + 1;
            best = Math.min(best, slope(step));
            lowest = Math.min(lowest, step.total);
        }
        return Double.isFinite(step.total) ? step.to.at : start;
    }

    private Step next(Step step) {
        if (!memory.isEmpty()) {
            double[] beyond = Vectors.plus(step.residual, -1, memory.solve(step.residual));
            for (double length = 1; length > 0.01; length /= 4) {
                Step trial = step(sample(Vectors.plus(step.to.at, length, beyond)));
                double gain = step.total - trial.total;
                if (gain > noise(step)
                        ? gain >= SUFFICIENT * step.square / damping
                        : gain >= -noise(step) && trial.square < step.square) {
                    return learn(step, trial);
                }
            }
        }
        double before = damping;
        Step plain = safeStep(step.to);
        return damping == before ? learn(step, plain) : plain;
    }

    private Step learn(Step old, Step next) {
        memory.learn(Vectors.plus(next.from.at, -1, old.from.at), Vectors.plus(next.residual, -1, old.residual));
        return next;
    }

    private Step safeStep(Sample from) {
        Step step = step(from);
        while (!step.safe && damping > LEAST_DAMPING) {
            damping /= 2;
            memory.forget();
            step = step(from);
        }
        return step;
    }

    private Step step(Sample from) {
        double[] lengths = Vectors.times(damping, steps);
        Sample to = sample(prox.prox(Vectors.plus(from.at, -1, Vectors.times(lengths, from.gradient)), lengths));
        double[] residual = Vectors.plus(from.at, -1, to.at);
        double square = memory.dot(residual, residual);
        double bend = Vectors.dot(Vectors.plus(from.gradient, -1, to.gradient), residual);
        double excess = to.value - from.value + Vectors.dot(from.gradient, residual) - square / (2 * damping);
        boolean tiny = square <= TINY * memory.dot(from.at, from.at);
        // Values lose half of their digits to rounding on a short step, where the gradients still tell.
        boolean safe = tiny
                || (bend <= square / damping
                        && excess
                                <= VALUE_ERROR * (Math.abs(from.value) + Math.abs(Vectors.dot(from.gradient, from.at)))
                                        + square / (4 * damping));
        return new Step(from, to, residual, square, to.value + prox.value(to.at), safe && Double.isFinite(to.value));
    }

    private Sample sample(double[] at) {
        double[] gradient = new double[at.length];
        return new Sample(at, smooth.evaluate(at, gradient), gradient);
    }

    private double slope(Step step) {
        return step.square / (damping * damping);
    }

    private double noise(Step step) {
        return ROUNDING * (Math.abs(step.to.value) + Math.abs(step.total) + memory.dot(step.to.at, step.to.at));
    }
}
