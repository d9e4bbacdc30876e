package dev.saddleback.internal.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;

/**
 * Inverse distribution functions, at a probability u in (0, 1). Invalid arguments give NaN. Hipparchus supplies the
 * distribution functions, in pure Java, so every node gets the same bits. Its own inverses bracket from far away and stop
 * at an absolute error, which is slow, and wrong for small values.
 */
public final class Quantiles {
    /** Up to this mean, counting up from 0 is the quickest. */
    private static final double SMALL_MEAN = 60;

    /** From this size of the arguments on, an expansion around the normal law is right to about ten digits. */
    private static final double NEARLY_NORMAL = 1e7;

    /** Halley's method triples the digits, so the step after one of this size would change none. */
    private static final double LAST_STEP = 1e-6;

    /** Logarithms beyond this are those of 0 and infinity. */
    private static final double LARGEST_LOG = 745;

    private static final int MOST_STEPS = 200;

    private Quantiles() {}

    public static double poisson(double u, double mean) {
        if (!(mean >= 0 && mean < Double.POSITIVE_INFINITY)) {
            return Double.NaN;
        }
        if (mean <= SMALL_MEAN) {
            return countUp(u, FastMath.exp(-mean), k -> mean / (k + 1));
        }
        double guess = Math.max(0, Math.rint(skewed(u, mean, mean, 1)));
        return mean > NEARLY_NORMAL
                ? guess
                : search(u, guess, Double.POSITIVE_INFINITY, k -> Gamma.regularizedGammaQ(k + 1, mean));
    }

    public static double binomial(double u, double n, double p) {
        if (!(p >= 0 && p <= 1 && n >= 0 && n % 1 == 0)) {
            return Double.NaN;
        }
        if (p > 0.5) {
            return n - binomial(1 - u, n, 1 - p);
        }
        if (n * p <= SMALL_MEAN) {
            return Math.min(
                    n, countUp(u, FastMath.exp(n * FastMath.log1p(-p)), k -> (n - k) * p / ((k + 1) * (1 - p))));
        }
        double guess = Math.max(0, Math.min(n, Math.rint(skewed(u, n * p, n * p * (1 - p), 1 - 2 * p))));
        return n * p > NEARLY_NORMAL
                ? guess
                : search(u, guess, n, k -> k >= n ? 1 : 1 - Beta.regularizedBeta(p, k + 1, n - k));
    }

    /** The probability of each count of successes, from 0 to n. */
    public static double[] binomialProbabilities(int n, double p) {
        double[] shares = new double[n + 1];
        int mode = Math.min(n, (int) ((n + 1) * p));
        shares[mode] = 1;
        for (int k = mode; k < n; k++) {
            shares[k + 1] = shares[k] * (n - k) * p / ((k + 1) * (1 - p));
        }
        for (int k = mode; k > 0; k--) {
            shares[k - 1] = shares[k] * k * (1 - p) / ((n - k + 1) * p);
        }
        double total = Arrays.stream(shares).sum();
        return Arrays.stream(shares).map(share -> share / total).toArray();
    }

    /** With a scale of 1. The search is in t = log x. */
    public static double gamma(double u, double shape) {
        if (!(shape > 0 && shape < Double.POSITIVE_INFINITY)) {
            return Double.NaN;
        }
        // Wilson and Hilferty's cube, and in the lower tail the first term of the series.
        double root = 1 - 1 / (9 * shape) + normal(u) / (3 * Math.sqrt(shape));
        if (shape > NEARLY_NORMAL) {
            return shape * root * root * root;
        }
        double logGamma = Gamma.logGamma(shape);
        double tail = (FastMath.log(u * shape) + logGamma) / shape;
        double start = root > 0 ? Math.max(tail, FastMath.log(shape * root * root * root)) : tail;
        return FastMath.exp(solve(
                start,
                1 / Math.sqrt(1 + shape),
                t -> u < 0.5
                        ? Gamma.regularizedGammaP(shape, FastMath.exp(t)) - u
                        : 1 - u - Gamma.regularizedGammaQ(shape, FastMath.exp(t)),
                t -> shape * t - FastMath.exp(t) - logGamma,
                t -> shape - FastMath.exp(t)));
    }

    /** The search is in t = log(x / (1 - x)). */
    public static double beta(double u, double a, double b) {
        if (!(a > 0 && b > 0 && a + b < Double.POSITIVE_INFINITY)) {
            return Double.NaN;
        }
        if (Math.max(a, b) > NEARLY_NORMAL * Math.max(1, Math.min(a, b))) {
            return a < b ? gamma(u, a) / (gamma(u, a) + b) : a / (a + gamma(1 - u, b));
        }
        double spread = Math.sqrt(1 / a + 1 / b);
        double start = FastMath.log(a / b) + normal(u) * spread;
        if (Math.min(a, b) > NEARLY_NORMAL) {
            return logistic(start);
        }
        double logBeta = Beta.logBeta(a, b);
        return logistic(solve(
                start,
                Math.min(1, spread),
                t -> t < 0
                        ? Beta.regularizedBeta(logistic(t), a, b) - u
                        : 1 - u - Beta.regularizedBeta(logistic(-t), b, a),
                t -> a * FastMath.log(logistic(t)) + b * FastMath.log(logistic(-t)) - logBeta,
                t -> a - (a + b) * logistic(t)));
    }

    /**
     * The root of a rising function, by Halley's method inside a bracket.
     *
     * @param width of the law, in t
     * @param bend the derivative of {@code logSlope}
     */
    private static double solve(
            double start,
            double width,
            DoubleUnaryOperator miss,
            DoubleUnaryOperator logSlope,
            DoubleUnaryOperator bend) {
        double low = -LARGEST_LOG;
        double high = FastMath.log(Double.MAX_VALUE) / 2;
        double t = Math.max(low, Math.min(high, start));
        for (int steps = 0; steps < MOST_STEPS && high - low > Math.ulp(t); steps++) {
            double value = at(miss, t);
            if (Double.isNaN(value)) {
                return value;
            }
            low = value < 0 ? t : low;
            high = value < 0 ? high : t;
            double newton = value / FastMath.exp(logSlope.applyAsDouble(t));
            double step = newton / Math.max(0.5, Math.min(2, 1 - newton * bend.applyAsDouble(t) / 2));
            if (Math.abs(step) <= LAST_STEP * width) {
                return t - step;
            }
            t = t - step > low && t - step < high && steps < MOST_STEPS / 4 ? t - step : (low + high) / 2;
        }
        return t;
    }

    /** The least count whose distribution function reaches u. */
    private static double countUp(double u, double first, DoubleUnaryOperator ratio) {
        double count = 0;
        double share = first;
        for (double sum = first; sum < u && sum + share > sum; sum += share) {
            share *= ratio.applyAsDouble(count++);
        }
        return count;
    }

    /** The same from a guess that is near. */
    private static double search(double u, double guess, double most, DoubleUnaryOperator distribution) {
        double count = guess;
        while (count < most && at(distribution, count) < u) {
            count++;
        }
        while (count > 0 && count <= guess && at(distribution, count - 1) >= u) {
            count--;
        }
        return count;
    }

    private static double at(DoubleUnaryOperator function, double argument) {
        try {
            return function.applyAsDouble(argument);
        } catch (MathRuntimeException diverged) {
            return Double.NaN;
        }
    }

    /** Cornish and Fisher's expansion, where {@code skew} is the third cumulant over the variance. */
    private static double skewed(double u, double mean, double variance, double skew) {
        double z = normal(u);
        return mean + Math.sqrt(variance) * z + skew * (z * z - 1) / 6;
    }

    private static double normal(double u) {
        return Op.NORMAL_QUANTILE.apply(u, 0, 0);
    }

    private static double logistic(double t) {
        return 1 / (1 + FastMath.exp(-t));
    }
}
