package dev.saddleback.internal.methods.integers;

import dev.saddleback.internal.lanes.Lanes;
import java.util.Map;

/** The problem without its integrality, within a box of the first stage. It offers what it finds to the {@link Standing}. */
public interface NodeSolver {
    /**
     * What is known of a box.
     *
     * @param bound no whole point in it has a lower loss; infinite if it has none
     * @param point where the relaxation is least; empty if that is not known
     * @param reduced by variable: a lower limit on how fast the loss grows from that point; or empty
     */
    record Estimate(double bound, double[] point, double[] reduced) {
        public static Estimate of(double bound) {
            return new Estimate(bound, Lanes.SHARED, Lanes.SHARED);
        }
    }

    /** Nobody changes the arrays afterwards. */
    Estimate solve(double[] lower, double[] upper, int depth);

    /** A bound that costs far less than {@link #solve}, to choose a branch by; NaN if there is none. */
    default double probe(double[] lower, double[] upper) {
        return Double.NaN;
    }

    /** What it has learnt, for a checkpoint. */
    default Map<String, double[]> saved() {
        return Map.of();
    }
}
