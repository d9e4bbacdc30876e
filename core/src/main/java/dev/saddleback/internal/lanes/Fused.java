package dev.saddleback.internal.lanes;

/** Loops like those of {@link Lanes} that each serve one step of one method. */
public final class Fused {
    /** Keeps the inverse of a pivot, and its square, finite. */
    static final double LEAST_PIVOT = 1e-150;

    /** The share of a size that excuses a residual beside it, and of a variable's square that eases its regularisation. */
    public static final double EXCUSED = 1e-4;

    /** A slack that a landing leaves this share of is 0, although its multiplier may be too. */
    private static final double GONE = 1e-6;

    private Fused() {}

    /** t = side (v - limit) - slack. The limit comes in t. */
    public static void boundGap(double[] t, double[] v, double[] slack, double side, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = side * (v[s] - t[s]) - slack[s];
        }
    }

    /** t = max(t, |x|), where a large size excuses x in proportion. */
    public static void raiseBeside(double[] t, double[] x, double[] size, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = Math.max(t[s], Math.abs(x[s]) / (1 + EXCUSED * Math.abs(size[s])));
        }
    }

    /** t = target - share x y. */
    public static void lessShare(double[] t, double[] target, double[] share, double[] x, double[] y, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = target[s] - share[s] * x[s] * y[s];
        }
    }

    /** t = -x y. */
    public static void negatedProduct(double[] t, double[] x, double[] y, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = -x[s] * y[s];
        }
    }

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
            t[s] = sign / (Math.abs(pivot[s]) + noise * losses[s] + LEAST_PIVOT);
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
    public static void regularise(double[] t, double[] v, double[] amount, double sign, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = sign * amount[s] / (1 + EXCUSED * v[s] * v[s]);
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

    /** t = what brings t between these multiples of the target, but at most the higher downwards. */
    public static void towardsBand(double[] t, double[] target, double low, double high, int n) {
        for (int s = 0; s < n; s++) {
            double most = high * target[s];
            t[s] = Math.max(-most, Math.min(most, Math.max(low * target[s], t[s])) - t[s]);
        }
    }

    /** Takes a multiplier's whole step where its bound binds, and else drops it. Active becomes 1 where the slack is gone. */
    public static void land(
            double[] active, double[] multiplier, double[] step, double[] slack, double[] slackStep, int n) {
        for (int s = 0; s < n; s++) {
            boolean binds = slackStep[s] * multiplier[s] < step[s] * slack[s];
            multiplier[s] = binds ? Math.max(0, multiplier[s] + step[s]) : 0;
            active[s] = binds || slack[s] + slackStep[s] < GONE * slack[s] ? 1 : 0;
        }
    }

    /** Puts v on its limit where the bound is active or broken. */
    public static void confine(double[] v, double[] limit, double[] active, int side, int n) {
        for (int s = 0; s < n; s++) {
            v[s] = active[s] > 0 || side * (v[s] - limit[s]) < 0 ? limit[s] : v[s];
        }
    }
}
