package dev.saddleback.internal.engine;

import dev.saddleback.events.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One job's events. Publishing only puts an event in each subscriber's own queue, so it never waits for one. */
final class Feed implements Flow.Publisher<Event> {
    private static final int SUBSCRIBER_BUFFER = 1024;

    private final Executor executor;
    private final List<Delivery> deliveries = new ArrayList<>();
    private @Nullable Event started;
    private @Nullable Event latest;
    private @Nullable Event finished;

    Feed(Executor executor) {
        this.executor = executor;
    }

    /** What comes after the end is dropped: an abandoned program may still be talking. */
    synchronized void publish(Event event) {
        if (finished != null) {
            return;
        }
        if (event instanceof Event.Started) {
            started = event;
        } else if (event instanceof Event.Iteration) {
            latest = event;
        } else if (event instanceof Event.Finished) {
            finished = event;
        }
        deliveries.removeIf(delivery -> !delivery.offer(event) || finished != null);
    }

    @Override
    public void subscribe(Flow.Subscriber<? super Event> subscriber) {
        attach(Objects.requireNonNull(subscriber), SUBSCRIBER_BUFFER);
    }

    /** Gives the listener every event from now on. The future completes when it has had the last. */
    CompletableFuture<?> listen(Consumer<Event> listener) {
        Listening listening = new Listening(listener, new CompletableFuture<>());
        attach(listening, Integer.MAX_VALUE);
        return listening.done();
    }

    private void attach(Flow.Subscriber<? super Event> subscriber, int capacity) {
        Delivery delivery = new Delivery(subscriber, capacity, executor);
        synchronized (this) {
            for (Event event : new @Nullable Event[] {started, latest, finished}) {
                if (event != null) {
                    delivery.offer(event);
                }
            }
            if (finished == null) {
                deliveries.add(delivery);
            }
        }
        delivery.start();
    }

    private record Listening(Consumer<Event> listener, CompletableFuture<Boolean> done)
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
                LoggerFactory.getLogger(Feed.class).warn("A job's listener threw on {}", event, thrown);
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
