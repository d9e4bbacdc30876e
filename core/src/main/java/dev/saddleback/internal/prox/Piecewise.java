package dev.saddleback.internal.prox;

import java.util.List;
import java.util.TreeSet;

/** A piecewise linear function of one variable on an interval, which may jump. Its proximal step is exact. */
public final class Piecewise {
    /** Stands for a missing bound, so that a piece has a finite middle. */
    private static final double FAR = 1e300;

    private final List<Kink> kinks;
    /** The lower bound, the breakpoints between the bounds, and the upper bound. */
    private final double[] points;

    private final double[] slopes;
    private final boolean jumps;

    public Piecewise(double lower, double upper, List<Kink> kinks) {
        this.kinks = kinks;
        TreeSet<Double> inner = new TreeSet<>();
        boolean anyJump = false;
        for (Kink kink : kinks) {
            anyJump |= kink.jumps();
            for (double point : kink.breakpoints()) {
                if (point > lower && point < upper) {
                    inner.add(point + 0.0);
                }
            }
        }
        jumps = anyJump;
        points = new double[inner.size() + 2];
        int count = 0;
        points[count++] = lower;
        for (double point : inner) {
            points[count++] = point;
        }
        points[count] = upper;
        slopes = new double[count];
        for (int i = 0; i < count; i++) {
            double inside = Math.max(points[i], -FAR) / 2 + Math.min(points[i + 1], FAR) / 2;
            for (Kink kink : kinks) {
                slopes[i] += kink.derivative(inside);
            }
        }
    }

    double value(double u) {
        double sum = 0;
        for (Kink kink : kinks) {
            sum += kink.value(u);
        }
        return sum;
    }

    boolean convex() {
        for (int i = 1; i < slopes.length; i++) {
            if (slopes[i] < slopes[i - 1]) {
                return false;
            }
        }
        return !jumps;
    }

    /** Whether the proximal step, having given u, follows its argument. */
    boolean isFree(double u) {
        for (double point : points) {
            if (point == u) {
                return false;
            }
        }
        return true;
    }

    /** The best of the local minimisers: inside a piece, at a kink that both sides lead to, or at a jump. */
    double prox(double p, double step) {
        double best = Double.NaN;
        for (int i = 0; i < points.length; i++) {
            double left = i == 0 ? Double.POSITIVE_INFINITY : p - step * slopes[i - 1];
            double right = i == slopes.length ? Double.NEGATIVE_INFINITY : p - step * slopes[i];
            if (Double.isFinite(points[i]) && (jumps || (left >= points[i] && right <= points[i]))) {
                best = better(best, points[i], p, step);
            }
            if (i < slopes.length && right > points[i] && right < points[i + 1]) {
                best = better(best, right, p, step);
            }
        }
        return Double.isNaN(p) ? p : best;
    }

    /** The slope of the proximal step's objective on the inner side of a bound that holds it back; else 0. */
    double boundPrice(double p, double step) {
        double u = prox(p, step);
        double pull = (u - p) / step;
        double atLower = u == points[0] ? Math.max(0, pull + slopes[0]) : 0;
        double atUpper = u == points[slopes.length] ? Math.min(0, pull + slopes[slopes.length - 1]) : 0;
        return atLower + atUpper;
    }

    private double better(double a, double b, double p, double step) {
        // (a - p)^2 - (b - p)^2, factored so that near candidates are still told apart.
        return Double.isNaN(a) || value(a) - value(b) + (a - b) * ((a - p) + (b - p)) / (2 * step) > 0 ? b : a;
    }
}
