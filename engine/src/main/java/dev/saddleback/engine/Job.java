package dev.saddleback.engine;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Result;
import dev.saddleback.events.Event;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.apache.pekko.NotUsed;
import org.apache.pekko.stream.javadsl.Source;

/** A submitted job. Any thread may use it. Do not implement this interface. */
public interface Job<R extends Result> {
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
     * The job's progress. A subscriber first gets the start and the latest iteration, if they have happened, and always
     * gets the end. One that falls 1,024 events behind loses the oldest iterations, and never slows the job.
     */
    Flow.Publisher<Event> publisher();
}
