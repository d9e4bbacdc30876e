package dev.saddleback.internal.engine;

import dev.saddleback.Result;
import dev.saddleback.events.Event;
import dev.saddleback.internal.coordinator.Coordinator;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.apache.pekko.actor.typed.ActorRef;

/** A job as the engine keeps it. */
public final class Submission<R extends Result> {
    private final long id;
    final ActorRef<Coordinator.Command> coordinator;
    final EventFeed feed;

    /** Completed once the listener has had the last event. */
    final CompletableFuture<R> delivered;

    Submission(long id, ActorRef<Coordinator.Command> coordinator, EventFeed feed, CompletableFuture<R> delivered) {
        this.id = id;
        this.coordinator = coordinator;
        this.feed = feed;
        this.delivered = delivered;
    }

    public long id() {
        return id;
    }

    public CompletionStage<R> result() {
        return delivered.minimalCompletionStage();
    }

    public void cancel() {
        coordinator.tell(Coordinator.Cancel.INSTANCE);
    }

    /** With at most one iteration in each interval. */
    public Flow.Publisher<Event> publisher(Duration interval) {
        return feed.every(interval);
    }
}
