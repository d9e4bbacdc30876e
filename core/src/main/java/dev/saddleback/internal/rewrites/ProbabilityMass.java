package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.model.Scenarios;

/** The least positive probability of a scenario, and the sum of all, which rounding in a file may keep from 1. */
record ProbabilityMass(double least, double total) {
    static ProbabilityMass of(Scenarios source) {
        if (source instanceof Scenarios.Drawn) {
            return new ProbabilityMass(1.0 / source.count(), 1);
        }
        double least = 1;
        double total = 0;
        for (int scenario = 0; scenario < source.count(); scenario++) {
            double probability = source.probability(scenario);
            least = probability > 0 ? Math.min(least, probability) : least;
            total += probability;
        }
        return new ProbabilityMass(least, total);
    }

    /** A tail that is no thicker than any scenario is the worst case, which needs no huge coefficient. */
    double level(double level) {
        return level > 0 && (1 - level) * total <= least ? 1 : level;
    }
}
