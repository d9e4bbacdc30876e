package dev.saddleback.cli.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.cli.internal.report.Convergence.Point;
import dev.saddleback.events.Event;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
    @Test
    void aLongRunIsThinnedButKeepsBothEnds() {
        Convergence convergence = new Convergence();
        for (int i = 1; i <= 100_000; i++) {
            convergence.accept(new Event.Iteration(i, 1.0 / i, 0, 0));
        }
        List<Point> points = convergence.points();
        assertTrue(points.size() >= Convergence.CAPACITY / 2 && points.size() <= Convergence.CAPACITY);
        assertEquals(new Point(1, 1), points.get(0));
        assertEquals(new Point(100_000, 1e-5), points.get(points.size() - 1));
    }
}
