package dev.saddleback.internal.scenarios;

import dev.saddleback.internal.model.Scenarios;

/** The scenarios from {@code from} up to {@code to}, with data that covers them. */
public record ScenarioRange(Scenarios data, int from, int to) {
    /** Lists the scenarios of positive probability, and returns how many there are. */
    public int weigh(int[] scenarios, double[] probabilities) {
        int n = 0;
        for (int i = from; i < to; i++) {
            scenarios[n] = i;
            probabilities[n] = data.probability(i);
            n += probabilities[n] > 0 ? 1 : 0;
        }
        return n;
    }

    /** How many of them have a positive probability, and so a lane. */
    public int count() {
        return weigh(new int[to - from], new double[to - from]);
    }
}
