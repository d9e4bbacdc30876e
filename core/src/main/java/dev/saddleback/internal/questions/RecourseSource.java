package dev.saddleback.internal.questions;

/** Where the second stages at a fixed first stage come from. Blocks that are made for it are dropped at once. */
public sealed interface RecourseSource {
    /** The shards' own blocks hold them. */
    record Kept() implements RecourseSource {}

    /** Algorithm 2 solves new blocks. */
    record Newton() implements RecourseSource {}

    /** The interior method solves new blocks, in these units. */
    record Interior(Scale scale) implements RecourseSource {}
}
