package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Job;
import dev.saddleback.events.Event;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A job whose events are kept. */
record Recording(Job<Solution> job, List<Event> events) {
    static Recording of(Engine engine, Problem problem, Settings settings) {
        List<Event> events = new CopyOnWriteArrayList<>();
        Job<Solution> job = engine.submit(problem, settings, event -> {
            if (!(event instanceof Event.Iteration) || events.size() < 100) {
                events.add(event);
            }
        });
        return new Recording(job, events);
    }

    <E extends Event> List<E> all(Class<E> kind) {
        return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    <E extends Event> E await(Class<E> kind) throws Exception {
        Await.until(
                "an event " + kind.getSimpleName(),
                () -> !all(Event.Finished.class).isEmpty() || !all(kind).isEmpty());
        assertFalse(all(kind).isEmpty(), events.toString());
        return all(kind).get(0);
    }

    Solution result() throws Exception {
        return Await.result(job);
    }
}
