package dev.saddleback.internal.questions;

import java.util.ArrayList;
import java.util.List;

/**
 * The finished questions that bring a new shard to the state of a lost one. Shards are deterministic, so replaying them
 * gives the same iterates, and nothing per scenario has to be kept elsewhere.
 */
public final class Journal {
    private final List<Question<?>> entries = new ArrayList<>();

    /** Notes a question that every shard has answered. */
    public void record(Question<?> question) {
        if (question.effect() == Effect.BUILD) {
            entries.clear();
        }
        if (question.effect() != Effect.QUERY) {
            entries.add(question);
        }
    }

    /** In order. */
    public List<Question<?>> entries() {
        return List.copyOf(entries);
    }
}
