package dev.saddleback.internal.engine;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Method;
import dev.saddleback.Status;
import dev.saddleback.events.Event;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import org.junit.jupiter.api.Test;

class EventFeedTest {
    private static final Event STARTED = new Event.Started(Method.IPPGDA, 10, 2, false);
    private static final Event FINISHED = new Event.Finished(Status.SOLVED, "", 1);

    private final Deque<Runnable> alarms = new ArrayDeque<>();

    private static final class Recorder implements Flow.Subscriber<Event> {
        final List<Event> events = new ArrayList<>();
        Flow.Subscription subscription;
        Throwable error;
        boolean complete;

        @Override
        public void onSubscribe(Flow.Subscription given) {
            subscription = given;
        }

        @Override
        public void onNext(Event event) {
            events.add(event);
        }

        @Override
        public void onError(Throwable thrown) {
            error = thrown;
        }

        @Override
        public void onComplete() {
            complete = true;
        }
    }

    private final Recorder recorder = new Recorder();

    @Test
    void aLateSubscriberGetsTheStartTheLatestStateAndTheEnd() {
        EventFeed feed = new EventFeed(1, Runnable::run, (delay, task) -> alarms.add(task));
        play(feed, 5);
        feed.publish(iteration(6));

        feed.subscribe(recorder);
        recorder.subscription.request(2);
        assertEquals(List.of(STARTED, iteration(5)), recorder.events);
        recorder.subscription.request(Long.MAX_VALUE);

        assertEquals(List.of(STARTED, iteration(5), FINISHED), recorder.events);
        assertTrue(recorder.complete);
    }

    @Test
    void aThrottledSubscriberGetsTheLatestIterationOfEachIntervalAndTheLastOfAll() {
        EventFeed feed = new EventFeed(1, Runnable::run, (delay, task) -> alarms.add(task));
        feed.every(Duration.ofSeconds(1)).subscribe(recorder);
        recorder.subscription.request(Long.MAX_VALUE);

        feed.publish(STARTED);
        for (int number = 1; number <= 9; number++) {
            feed.publish(iteration(number));
            if (number == 5) {
                alarms.remove().run();
            }
        }
        feed.publish(FINISHED);
        alarms.remove().run();

        assertEquals(List.of(STARTED, iteration(1), iteration(5), iteration(9), FINISHED), recorder.events);
        assertTrue(alarms.isEmpty());
    }

    @Test
    void aStalledSubscriberLosesOnlyOldIterations() {
        EventFeed feed = new EventFeed(1, Runnable::run, (delay, task) -> alarms.add(task));
        feed.subscribe(recorder);
        play(feed, 5000);

        recorder.subscription.request(Long.MAX_VALUE);

        assertEquals(1024, recorder.events.size());
        assertEquals(STARTED, recorder.events.get(0));
        assertEquals(List.of(iteration(5000), FINISHED), recorder.events.subList(1022, 1024));
    }

    @Test
    void aBlockedListenerHoldsUpNobodyAndLosesNothing() throws Exception {
        EventFeed feed = new EventFeed(1, task -> new Thread(task).start(), (delay, task) -> alarms.add(task));
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        List<Event> heard = new ArrayList<>();
        CompletableFuture<?> done = feed.listen(event -> {
            released.join();
            heard.add(event);
        });

        List<Event> all = play(feed, 5000);
        released.complete(true);

        done.get(30, SECONDS);
        assertEquals(all, heard);
    }

    @Test
    void aRequestForNothingIsAnError() {
        new EventFeed(1, Runnable::run, (delay, task) -> alarms.add(task)).subscribe(recorder);
        recorder.subscription.request(0);
        assertInstanceOf(IllegalArgumentException.class, recorder.error);
    }

    private static List<Event> play(EventFeed feed, int iterations) {
        List<Event> all = new ArrayList<>(List.of(STARTED));
        for (int k = 1; k <= iterations; k++) {
            all.add(iteration(k));
        }
        all.add(FINISHED);
        all.forEach(feed::publish);
        return all;
    }

    private static Event iteration(int number) {
        return new Event.Iteration(number, 0, 0, 0);
    }
}
