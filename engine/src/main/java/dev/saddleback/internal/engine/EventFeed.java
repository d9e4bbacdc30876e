package dev.saddleback.internal.engine;

import dev.saddleback.InvalidInputException;
import dev.saddleback.events.Event;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One job's events. Publishing only puts an event in each subscriber's own queue, so it never waits for one. */
final class EventFeed implements Flow.Publisher<Event> {
    private static final int SUBSCRIBER_BUFFER = 1024;

    /** A listener that never returns must not fill the heap. */
    private static final int LISTENER_BUFFER = 100_000;

    private final long job;
    private final Executor executor;
    private final Throttle.Alarm alarm;

    /** Each takes an event, and says whether it wants more. */
    private final List<Predicate<Event>> deliveries = new ArrayList<>();

    private boolean shortOfHeap;
    private @Nullable Event queued;
    private @Nullable Event started;
    private Event.@Nullable Iteration latest;
    private @Nullable Event finished;

    EventFeed(long job, Executor executor, Throttle.Alarm alarm) {
        this.job = job;
        this.executor = executor;
        this.alarm = alarm;
    }

    /** Whether the job has waited for heap, and has not been heard of since. */
    synchronized boolean shortOfHeap() {
        return shortOfHeap;
    }

    /** What comes after the end is dropped: an abandoned program may still be talking. */
    synchronized void publish(Event event) {
        if (finished != null) {
            return;
        }
        if (event instanceof Event.Queued wait) {
            queued = started == null ? event : queued;
            shortOfHeap = wait.bytes() > 0;
        } else if (event instanceof Event.Started) {
            started = event;
            shortOfHeap = false;
        } else if (event instanceof Event.Iteration iteration) {
            latest = iteration;
            shortOfHeap = false;
        } else if (event instanceof Event.Finished) {
            finished = event;
        }
        deliveries.removeIf(delivery -> !delivery.test(event) || finished != null);
    }

    @Override
    public void subscribe(Flow.Subscriber<? super Event> subscriber) {
        attach(Objects.requireNonNull(subscriber), SUBSCRIBER_BUFFER, Duration.ZERO);
    }

    /** The same events, with at most one iteration in each interval. */
    Flow.Publisher<Event> every(Duration interval) {
        if (interval.isNegative() || interval.toDays() > 1) {
            throw new InvalidInputException(
                    "The interval between events is " + interval + ". Give one from 0 to a day.");
        }
        return subscriber -> attach(Objects.requireNonNull(subscriber), SUBSCRIBER_BUFFER, interval);
    }

    /** Gives the listener every event from now on. The future completes when it has had the last. */
    CompletableFuture<?> listen(Consumer<Event> listener) {
        Listening listening = new Listening(job, listener, new CompletableFuture<>());
        attach(listening, LISTENER_BUFFER, Duration.ZERO);
        return listening.done();
    }

    private void attach(Flow.Subscriber<? super Event> subscriber, int capacity, Duration interval) {
        SubscriberQueue delivery = new SubscriberQueue(job, subscriber, capacity, executor);
        Predicate<Event> entrance =
                interval.isZero() ? delivery::offer : new Throttle(delivery, interval, alarm)::offer;
        synchronized (this) {
            for (Event event : new @Nullable Event[] {queued, started, latest, finished}) {
                if (event != null) {
                    boolean unused = entrance.test(event);
                }
            }
            if (finished == null) {
                deliveries.add(entrance);
            }
        }
        delivery.start();
    }

    private record Listening(long job, Consumer<Event> listener, CompletableFuture<Boolean> done)
            implements Flow.Subscriber<Event> {
        @Override
        public void onSubscribe(Flow.Subscription subscription) {
            subscription.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(Event event) {
            try {
                listener.accept(event);
            } catch (RuntimeException | Error thrown) {
                LoggerFactory.getLogger(EventFeed.class).warn("Job {}: its listener threw on {}", job, event, thrown);
            }
        }

        @Override
        public void onError(Throwable thrown) {
            done.complete(false);
        }

        @Override
        public void onComplete() {
            done.complete(true);
        }
    }
}
