package dev.saddleback.internal.engine;

import dev.saddleback.Result;
import dev.saddleback.events.Event;
import dev.saddleback.internal.coordinator.Coordinator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.apache.pekko.actor.typed.ActorRef;

/** A job as the engine keeps it. */
public final class Submission<R extends Result> {
    private final ActorRef<Coordinator.Command> coordinator;
    private final Feed feed;
    private final CompletableFuture<R> result;

    Submission(ActorRef<Coordinator.Command> coordinator, Feed feed, CompletableFuture<R> result) {
        this.coordinator = coordinator;
        this.feed = feed;
        this.result = result;
    }

    public CompletionStage<R> result() {
        return result.minimalCompletionStage();
    }

    public void cancel() {
        coordinator.tell(Coordinator.Cancel.INSTANCE);
    }

    public Flow.Publisher<Event> publisher() {
        return feed;
    }
}
