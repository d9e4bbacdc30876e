package dev.saddleback.internal.model;

import dev.saddleback.Risk;
import java.util.List;

/** What a problem asks of its scenarios together: a measure of their values, and constraints that span them. */
public record Attitude(Risk risk, List<Spanning> constraints) {
    /** The expectation, with each scenario on its own. */
    public static final Attitude NEUTRAL = new Attitude(Risk.mean(), List.of());

    /** The same for a second stage that has this many other variables before its own. */
    public Attitude shifted(int offset) {
        return new Attitude(
                risk, constraints.stream().map(row -> row.shifted(offset)).toList());
    }

    public boolean isNeutral() {
        return risk.isMean() && constraints.isEmpty();
    }
}
