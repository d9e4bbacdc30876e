package dev.saddleback.internal.rounds;

import java.util.ArrayList;
import java.util.List;

/**
 * The finished requests that bring a new shard to the state of a lost one. Shards are deterministic, so replaying them
 * gives the same iterates, and nothing per scenario has to be kept elsewhere.
 */
public final class Journal {
    private final List<Request> entries = new ArrayList<>();

    /** Notes a request that every shard has answered. */
    public void record(Request request) {
        if (request.effect() == Effect.BUILD) {
            entries.clear();
        }
        if (request.effect() != Effect.QUERY) {
            entries.add(request);
        }
    }

    /** In order. Send each as {@link Request#forShard}. */
    public List<Request> entries() {
        return List.copyOf(entries);
    }
}
