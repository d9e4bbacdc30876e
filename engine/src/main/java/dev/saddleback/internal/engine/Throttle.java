package dev.saddleback.internal.engine;

import dev.saddleback.events.Event;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Passes on at most one iteration in an interval, always the latest, and every other event at once. */
final class Throttle {
    /** Runs a task later, on a thread that the task does not hold up. */
    interface Alarm {
        void set(Duration delay, Runnable task);
    }

    private final SubscriberQueue delivery;
    private final Duration interval;
    private final Alarm alarm;
    private @Nullable Event held;
    private boolean resting;

    Throttle(SubscriberQueue delivery, Duration interval, Alarm alarm) {
        this.delivery = delivery;
        this.interval = interval;
        this.alarm = alarm;
    }

    /** Says whether the subscriber still wants events. The last iteration always comes before the end. */
    synchronized boolean offer(Event event) {
        if (event instanceof Event.Iteration) {
            held = event;
            return resting || release();
        }
        if (event instanceof Event.Finished && held != null) {
            delivery.offer(held);
            held = null;
        }
        return delivery.offer(event);
    }

    private synchronized boolean release() {
        Event due = held;
        held = null;
        resting = due != null && delivery.offer(due);
        if (resting) {
            alarm.set(interval, this::release);
        }
        return resting;
    }
}
