package dev.saddleback.internal.engine;

import dev.saddleback.events.Event;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One subscriber's queue. When it is full the oldest iteration goes, so the latest state and the end always arrive;
 * the JDK's {@code SubmissionPublisher} can only block or drop the newest.
 */
final class SubscriberQueue implements Flow.Subscription {
    private final long job;
    private final Flow.Subscriber<? super Event> subscriber;
    private final int capacity;
    private final Executor executor;
    private final Deque<Event> queue = new ArrayDeque<>();
    private long demand;
    private boolean ended;
    private boolean cancelled;
    private @Nullable IllegalArgumentException misuse;

    /** Whether a thread has the right to call the subscriber. The first one is that of {@link #start}. */
    private boolean draining = true;

    SubscriberQueue(long job, Flow.Subscriber<? super Event> subscriber, int capacity, Executor executor) {
        this.job = job;
        this.subscriber = subscriber;
        this.capacity = capacity;
        this.executor = executor;
    }

    void start() {
        executor.execute(() -> drain(() -> subscriber.onSubscribe(this)));
    }

    /** Queues an event, and says whether the subscriber still wants any. */
    boolean offer(Event event) {
        synchronized (this) {
            if (cancelled) {
                return false;
            }
            if (queue.size() == capacity) {
                dropOne();
            }
            queue.add(event);
            ended = event instanceof Event.Finished;
        }
        wake();
        return true;
    }

    @Override
    public void request(long count) {
        synchronized (this) {
            if (count <= 0) {
                misuse =
                        new IllegalArgumentException("A subscriber asked for " + count + " events. Ask for 1 or more.");
            } else {
                demand = count > Long.MAX_VALUE - demand ? Long.MAX_VALUE : demand + count;
            }
        }
        wake();
    }

    @Override
    public synchronized void cancel() {
        cancelled = true;
        queue.clear();
    }

    private void dropOne() {
        for (Iterator<Event> events = queue.iterator(); events.hasNext(); ) {
            if (events.next() instanceof Event.Iteration && events.hasNext()) {
                events.remove();
                return;
            }
        }
        queue.remove();
    }

    private void wake() {
        Runnable signal;
        synchronized (this) {
            signal = draining ? null : next();
        }
        if (signal != null) {
            executor.execute(() -> drain(signal));
        }
    }

    private void drain(Runnable first) {
        try {
            for (Runnable signal = first; signal != null; signal = next()) {
                signal.run();
            }
        } catch (RuntimeException | Error thrown) {
            cancel();
            LoggerFactory.getLogger(SubscriberQueue.class)
                    .warn("Job {}: a subscriber threw, and gets no more events", job, thrown);
        }
    }

    /** The next call to the subscriber. Whoever gets one has to make it and come back. */
    private synchronized @Nullable Runnable next() {
        Runnable signal = null;
        if (!cancelled) {
            IllegalArgumentException error = misuse;
            if (error != null) {
                cancel();
                signal = () -> subscriber.onError(error);
            } else if (queue.isEmpty() && ended) {
                cancel();
                signal = subscriber::onComplete;
            } else if (!queue.isEmpty() && demand > 0) {
                demand--;
                Event event = queue.remove();
                signal = () -> subscriber.onNext(event);
            }
        }
        draining = signal != null;
        return signal;
    }
}
