package dev.saddleback.internal.lanes;

/**
 * Runs each loop over lanes until the JIT takes it up. That moves the compilation off the first job, where workers
 * would contend for the profiling counters. It also shows the JIT long loops first: one that it compiles after seeing
 * only a few lanes stays scalar.
 */
public final class WarmUp {
    private static final int LANES = 96;

    private WarmUp() {}

    /** Calls every loop {@code calls} times. */
    public static void run(int calls) {
        double[] t = new double[LANES];
        double[] u = new double[LANES];
        double[] x = new double[LANES];
        Lanes.fill(x, 1, LANES);
        for (int k = 0; k < calls; k++) {
            Lanes.affine(t, x, 1, 0, LANES);
            Lanes.addProduct(t, x, x, 1, LANES);
            Lanes.addScaled(t, x, 1, LANES);
            Lanes.product(t, x, x, LANES);
            Lanes.addMagnitude(t, x, LANES);
            Lanes.addQuotient(t, x, x, 1, LANES);
            Lanes.raise(t, x, LANES);
            Lanes.fill(u, Lanes.dot(x, x, LANES), LANES);
            Fused.subtractProducts(t, x, x, x, x, x, x, LANES);
            Fused.invert(t, x, x, 1, 1, LANES);
            Fused.classify(t, u, x, x, LANES);
            Fused.addSquaredMinimum(t, x, x, LANES);
            Fused.regularise(t, x, x, 1, LANES);
            Fused.multiplierStep(t, x, x, 1, x, LANES);
            Fused.raiseRatio(t, x, x, 1, x, LANES);
            Fused.productAfter(t, x, x, 1, x, x, 1, LANES);
            Fused.towardsBand(t, x, 1, 2, LANES);
            Fused.lessShare(t, x, x, x, x, LANES);
            Fused.negatedProduct(t, x, x, LANES);
            Lanes.quotient(t, x, x, 1, LANES);
            Fused.boundGap(t, x, x, 1, LANES);
        }
    }
}
