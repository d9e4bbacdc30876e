package dev.saddleback.internal.engine;

import dev.saddleback.Result;
import dev.saddleback.engine.Job;
import dev.saddleback.events.Event;
import dev.saddleback.internal.coordinator.Coordinator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.apache.pekko.NotUsed;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.stream.javadsl.JavaFlowSupport;
import org.apache.pekko.stream.javadsl.Source;

/** The only implementation of {@link Job}. */
final class Handle<R extends Result> implements Job<R> {
    private final ActorRef<Coordinator.Command> coordinator;
    private final Feed feed;
    private final CompletableFuture<R> result;

    Handle(ActorRef<Coordinator.Command> coordinator, Feed feed, CompletableFuture<R> result) {
        this.coordinator = coordinator;
        this.feed = feed;
        this.result = result;
    }

    @Override
    public CompletionStage<R> result() {
        return result.minimalCompletionStage();
    }

    @Override
    public void cancel() {
        coordinator.tell(Coordinator.Cancel.INSTANCE);
    }

    @Override
    public Source<Event, NotUsed> events() {
        return JavaFlowSupport.Source.fromPublisher(feed);
    }

    @Override
    public Flow.Publisher<Event> publisher() {
        return feed;
    }
}
