package dev.saddleback.cli.internal.report;

import dev.saddleback.events.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The course of a solve, thinned evenly so that a run of any length takes little memory. */
public final class Convergence implements Consumer<Event> {
    static final int CAPACITY = 2048;

    /** The state after an iteration, which is counted on through all starts. */
    record Point(long iteration, double residual) {}

    private List<Point> kept = new ArrayList<>();
    private @Nullable Point last;
    private long seen;
    private long stride = 1;

    @Override
    public synchronized void accept(Event event) {
        if (event instanceof Event.Iteration step) {
            last = new Point(last == null ? step.iteration() : last.iteration() + 1, step.residual());
            if (seen++ % stride == 0) {
                kept.add(last);
            }
            if (kept.size() == CAPACITY) {
                List<Point> all = kept;
                kept = new ArrayList<>(IntStream.range(0, CAPACITY / 2)
                        .mapToObj(i -> all.get(2 * i))
                        .toList());
                stride *= 2;
            }
        }
    }

    /** Always includes the first and the last. */
    synchronized List<Point> points() {
        List<Point> points = new ArrayList<>(kept);
        if (last != null && !last.equals(points.get(points.size() - 1))) {
            points.add(last);
        }
        return points;
    }
}
