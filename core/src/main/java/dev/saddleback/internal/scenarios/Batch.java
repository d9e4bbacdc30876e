package dev.saddleback.internal.scenarios;

import dev.saddleback.SmoothFunction;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.questions.ListNumbers;
import java.util.ArrayList;
import java.util.List;

/**
 * A block of scenarios with its numbers. Scenarios of probability 0 are left out.
 *
 * @param scenarios the index of each lane's scenario
 * @param smooth each lane's smooth term from Java; empty if the problem has none
 * @param redrawn how many of the scenarios were drawn again
 */
public record Batch(int[] scenarios, double[] probabilities, Values values, List<SmoothFunction> smooth, int redrawn) {
    public int count() {
        return scenarios.length;
    }

    /** The same with values that outlive the scratch arrays. */
    public Batch retained() {
        return new Batch(scenarios, probabilities, values.retained(count()), smooth, redrawn);
    }

    /** The values scenario by scenario, in arrays of their own. */
    public List<ListNumbers.Entry> entries() {
        List<ListNumbers.Entry> entries = new ArrayList<>();
        for (int s = 0; s < count(); s++) {
            double[] numbers = new double[values.size()];
            for (int k = 0; k < numbers.length; k++) {
                numbers[k] = values.at(k, s);
            }
            entries.add(new ListNumbers.Entry(scenarios[s], probabilities[s], numbers));
        }
        return entries;
    }
}
