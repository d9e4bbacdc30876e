package dev.saddleback.cli.internal.status;

import dev.saddleback.events.Event;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job's events in bounded memory: its start, its latest other news, and its iterations, thinned evenly. */
public final class EventHistory implements Consumer<Event> {
    static final int MOST_ITERATIONS = 2048;
    static final int MOST_NEWS = 256;

    /** Numbers rise from 1, and have gaps where events were dropped. */
    record Entry(long number, Event event) {}

    private final List<Entry> iterations = new ArrayList<>();
    private final Deque<Entry> news = new ArrayDeque<>();
    private @Nullable Entry start;
    private @Nullable Entry latest;
    private long count;
    private long iterationCount;
    private long stride = 1;

    @Override
    public synchronized void accept(Event event) {
        Entry entry = new Entry(++count, event);
        if (event instanceof Event.Iteration) {
            latest = entry;
            if (iterationCount++ % stride == 0) {
                iterations.add(entry);
                thin();
            }
        } else if (event instanceof Event.Started && start == null) {
            start = entry;
        } else {
            news.add(entry);
            if (news.size() > MOST_NEWS) {
                news.remove();
            }
        }
    }

    /** What is kept of the events after that number, in order. The latest iteration is always kept. */
    synchronized List<Entry> after(long number) {
        return Stream.of(Stream.ofNullable(start), iterations.stream(), Stream.ofNullable(latest), news.stream())
                .flatMap(entries -> entries)
                .filter(entry -> entry.number() > number)
                .sorted(Comparator.comparingLong(Entry::number))
                .distinct()
                .toList();
    }

    private void thin() {
        if (iterations.size() == MOST_ITERATIONS) {
            for (int k = 0; k < MOST_ITERATIONS / 2; k++) {
                iterations.set(k, iterations.get(2 * k));
            }
            iterations.subList(MOST_ITERATIONS / 2, MOST_ITERATIONS).clear();
            stride *= 2;
        }
    }
}
