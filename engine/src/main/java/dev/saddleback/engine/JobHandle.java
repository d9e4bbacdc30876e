package dev.saddleback.engine;

import dev.saddleback.Result;
import dev.saddleback.events.Event;
import dev.saddleback.internal.engine.Submission;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.apache.pekko.NotUsed;
import org.apache.pekko.stream.javadsl.JavaFlowSupport;
import org.apache.pekko.stream.javadsl.Source;

/** The only implementation of {@link Job}. */
final class JobHandle<R extends Result> implements Job<R> {
    private final Submission<R> submission;

    JobHandle(Submission<R> submission) {
        this.submission = submission;
    }

    @Override
    public long id() {
        return submission.id();
    }

    @Override
    public CompletionStage<R> result() {
        return submission.result();
    }

    @Override
    public void cancel() {
        submission.cancel();
    }

    @Override
    public Source<Event, NotUsed> events() {
        return events(Duration.ZERO);
    }

    @Override
    public Source<Event, NotUsed> events(Duration interval) {
        return JavaFlowSupport.Source.fromPublisher(publisher(interval));
    }

    @Override
    public Flow.Publisher<Event> publisher() {
        return publisher(Duration.ZERO);
    }

    @Override
    public Flow.Publisher<Event> publisher(Duration interval) {
        return submission.publisher(interval);
    }
}
