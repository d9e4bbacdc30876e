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
     * @param postponed whether the box is to be solved again, once no other has a lower bound
     */
    record Estimate(double bound, double[] point, double[] reduced, boolean postponed) {
        public Estimate(double bound, double[] point, double[] reduced) {
            this(bound, point, reduced, false);
        }

        static Estimate later(double bound) {
            return new Estimate(bound, Lanes.SHARED, Lanes.SHARED, true);
        }

        public static Estimate of(double bound) {
            return new Estimate(bound, Lanes.SHARED, Lanes.SHARED);
        }
    }

    /**
     * Nobody changes the arrays afterwards.
     *
     * @param others the lowest bound of the other open boxes; only a box with a higher one may be postponed
     */
    Estimate solve(double[] lower, double[] upper, int depth, double others);

    /** The lowest loss that decisions may turn out to have which it has found and not yet offered. */
    default double hope() {
        return Double.POSITIVE_INFINITY;
    }

    /** A bound that costs far less than {@link #solve}, to choose a branch by; NaN if there is none. */
    default double probe(double[] lower, double[] upper) {
        return Double.NaN;
    }

    /** What it has learnt, for a checkpoint. */
    default Map<String, double[]> saved() {
        return Map.of();
    }
}
