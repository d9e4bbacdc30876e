package dev.saddleback.internal.barrier;

/**
 * How much the variables' pivots are regularised. Too little lets rounding swamp the rows' pivots, so that their
 * residual stays; too much holds the variables back, so that theirs does. It follows whichever lags.
 */
public final class Damping {
    private static final double LEAST = 1e-10;
    private static final double MOST = 1e-6;
    private static final double CHANGE = 100;
    /** A residual below this is rounding. */
    private static final double NOISE = 1e-13;

    /** Directions are refined once a residual above this lags. */
    private static final double REFINED = 1e-11;

    /**
     * Among many scenarios, some sit on a kink of their recourse. Their rows are then dependent, and lag only once the
     * barrier is too small for them to recover.
     */
    private static final double KINKED = 3e-8;

    private double raised;

    /** @param manyScenarios whether it serves the whole of such a problem */
    public Damping(boolean manyScenarios) {
        raised = manyScenarios ? KINKED : 0;
    }

    /** For the variables, where the rows have this. */
    public double beside(double rows) {
        return Math.max(rows, raised);
    }

    /**
     * Notes a step.
     *
     * @param rows and columns: the largest residuals after it
     */
    public void after(boolean rowsLag, boolean columnsLag, double rows, double columns) {
        if (rowsLag && rows > Math.max(NOISE, columns)) {
            raised = Math.min(MOST, Math.max(LEAST, raised * CHANGE));
        } else if (columnsLag && columns > Math.max(NOISE, rows)) {
            raised /= CHANGE;
        }
    }

    public static boolean needsRefining(boolean rowsLag, boolean columnsLag, double rows, double columns) {
        return (rowsLag && rows > REFINED) || (columnsLag && columns > REFINED);
    }

    /** Whether a residual that matters fell by much less than an exact direction would have made it. */
    public static boolean lags(double now, double before, double length, double mu) {
        return now > 2 * (1 - length) * before + 0.1 * before && now > mu;
    }
}
