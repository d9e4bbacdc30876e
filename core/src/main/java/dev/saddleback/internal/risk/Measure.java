package dev.saddleback.internal.risk;

import dev.saddleback.internal.questions.Weight;
import java.util.OptionalDouble;

/** A convex risk measure: the most that E_q[loss] - penalty(q) comes to, over probabilities q. */
interface Measure {
    /**
     * The q that gives the measure, which is the probability times the weight, rescaled to a sum of 1.
     *
     * @param extreme whether it rests on the highest loss alone, which no sample bounds
     */
    record Reweighting(Weight weight, double penalty, boolean extreme) {
        static Reweighting by(Weight weight) {
            return new Reweighting(weight, 0, false);
        }
    }

    /** Unless it is a tail, it is only given losses that are not all equal. */
    Reweighting worstCase(Losses losses);

    /** Its level, if it is the mean of a tail: 0 for all scenarios, and 1 for the worst alone. Those are linear. */
    default OptionalDouble tailLevel() {
        return OptionalDouble.empty();
    }

    /** The radius of its {@code FixedRateMeasure}, if it is smooth. */
    default double bendRadius() {
        return 0;
    }
}
