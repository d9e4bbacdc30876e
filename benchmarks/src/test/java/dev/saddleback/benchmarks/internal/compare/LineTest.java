package dev.saddleback.benchmarks.internal.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class LineTest {
    @Test
    void aPeerThatDoesNotFinishGivesALowerBound() {
        assertEquals(
                "| power | 10,000 | 2.000 s | 2 | 1.50000000 | OR-Tools | > 120.000 s | 1 | unsolved | > 60.0 |",
                new Line("power", 10_000, 2, new Timing(2, 1.5), "OR-Tools", new Timing(120, Double.NaN), 1)
                        .markdown());
    }
}
