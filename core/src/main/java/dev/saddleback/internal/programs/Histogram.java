package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Outcomes;
import java.util.Map;

/**
 * Outcomes with each bin's probability at its mean, so that a few distinct outcomes are given exactly.
 *
 * @param below the probability of each value and of those before it
 */
record Histogram(double[] values, double[] below, Map<Integer, Double> worst, Map<String, Double> binding)
        implements Outcomes {
    @Override
    public double quantile(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new InvalidInputException("A quantile's share is " + share + ". Give one from 0 to 1.");
        }
        int k = 0;
        while (k < values.length - 1 && below[k] < share - 1e-12) {
            k++;
        }
        return values[k];
    }

    @Override
    public double probabilityBelow(double value) {
        int k = 0;
        while (k < values.length && values[k] <= value) {
            k++;
        }
        return k == 0 ? 0 : k == values.length ? 1 : below[k - 1];
    }
}
