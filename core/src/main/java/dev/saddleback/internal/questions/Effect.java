package dev.saddleback.internal.questions;

/** What a question does to a shard's state, and so whether a rebuilt shard has to see it again. */
public enum Effect {
    /** Builds the shard anew. No earlier question matters. */
    BUILD,

    /** Changes the iterates. */
    STEP,
    /** Changes nothing that later answers need, beyond a warm start. */
    QUERY
}
