package dev.saddleback.internal.lanes;

/** Loops like those of {@link Lanes} that each serve one step of one method. */
public final class Fused {
    private Fused() {}

    /** t -= a p + b q + c r. With a fourth product, the loop is too long for Java 17 to vectorise. */
    public static void subtractProducts(
            double[] t, double[] a, double[] p, double[] b, double[] q, double[] c, double[] r, int n) {
        for (int s = 0; s < n; s++) {
            t[s] -= a[s] * p[s] + b[s] * q[s] + c[s] * r[s];
        }
    }

    /** t = sign / |pivot|, with the pivot raised by this share of its losses. */
    public static void invert(double[] t, double[] pivot, double[] losses, double sign, double noise, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = sign / (Math.abs(pivot[s]) + noise * losses[s] + 1e-150);
        }
    }

    /** active = 1 where the slack is below the multiplier, else 0; and counts the changes. */
    public static void classify(double[] active, double[] changes, double[] multiplier, double[] slack, int n) {
        for (int s = 0; s < n; s++) {
            // A comparison in arithmetic, which the JIT vectorises where it does not a branch.
            double now = Math.min(1, Math.max(0, (multiplier[s] - slack[s]) * 1e300));
            changes[s] += Math.abs(now - active[s]);
            active[s] = now;
        }
    }

    /** t += min(x, y)^2. */
    public static void addSquaredMinimum(double[] t, double[] x, double[] y, int n) {
        for (int s = 0; s < n; s++) {
            double least = Math.min(x[s], y[s]);
            t[s] += least * least;
        }
    }

    /** t = the amount, but less for a large variable, which must be free to move by as much as its size. */
    public static void regularise(double[] t, double[] v, double amount, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = amount / (1 + 1e-4 * v[s] * v[s]);
        }
    }

    /** Turns t from a wanted change of slack times multiplier into the multiplier's step. */
    public static void multiplierStep(
            double[] t, double[] multiplier, double[] step, double side, double[] slack, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = (t[s] - side * multiplier[s] * step[s]) / slack[s];
        }
    }

    /** t = max(t, -(step + weight more) / level). */
    public static void raiseRatio(double[] t, double[] step, double[] more, double weight, double[] level, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = Math.max(t[s], (-weight * more[s] - step[s]) / level[s]);
        }
    }

    /** t = (x + a dx) (y + b dy). */
    public static void productAfter(
            double[] t, double[] x, double[] dx, double a, double[] y, double[] dy, double b, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = (x[s] + a * dx[s]) * (y[s] + b * dy[s]);
        }
    }

    /** t = what brings t into [low, high], but at most high downwards. */
    public static void towardsBand(double[] t, double low, double high, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = Math.max(-high, Math.min(high, Math.max(low, t[s])) - t[s]);
        }
    }

    /** Raises relative to a residual's share of its terms, and adds its effect on the objective to gap. */
    public static void account(
            double[] relative, double[] gap, double[] residual, double[] terms, double floor, double[] partner, int n) {
        for (int s = 0; s < n; s++) {
            relative[s] = Math.max(relative[s], Math.abs(residual[s]) / (terms[s] + floor));
            gap[s] += Math.abs(residual[s] * partner[s]);
        }
    }
}
