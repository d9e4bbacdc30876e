package dev.saddleback.engine;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Result;
import dev.saddleback.events.Event;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.apache.pekko.NotUsed;
import org.apache.pekko.stream.javadsl.Source;

/** A submitted job. Any thread may use it. Do not implement this interface. */
public interface Job<R extends Result> {
    /** No other job of this JVM has it. The logs of the engine and of the nodes name the job by it. */
    long id();

    /**
     * Completes with a result for every ending, also a limit, a cancel or a failure: see {@link Result#status()}. It
     * fails with an {@link InvalidInputException} if the problem, the settings or a checkpoint are refused.
     */
    CompletionStage<R> result();

    /** Ends the job within about a second, with its last point and, if it keeps checkpoints, a last one. */
    void cancel();

    /** {@link #publisher()} as a source, which may be run any number of times. */
    Source<Event, NotUsed> events();

    /**
     * The same with at most one iteration in each interval, always the latest. Other events come at once, and the last
     * iteration comes before the end.
     *
     * @throws InvalidInputException unless the interval is from 0 to a day
     */
    Source<Event, NotUsed> events(Duration interval);

    /**
     * The job's progress. A subscriber first gets the start and the latest iteration, if they have happened, and always
     * gets the end. One that falls 1,024 events behind loses the oldest iterations, and never slows the job.
     */
    Flow.Publisher<Event> publisher();

    /** {@link #events(Duration)} as a publisher. */
    Flow.Publisher<Event> publisher(Duration interval);
}
