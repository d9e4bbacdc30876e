package dev.saddleback.internal.job;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * What a method needs to go on. Keys and layouts are part of the checkpoint format.
 *
 * @param state the first-stage state, by name; empty for a job that had not begun to iterate
 * @param shards the iterates of each shard, or empty where the method needs none
 */
public record Snapshot(Map<String, double[]> state, List<double[]> shards) {
    public static final Snapshot EMPTY = new Snapshot(Map.of(), List.of());
    /** The key of what the shards' iterates depend on: a number for their meaning, then the lanes of a block, and more. */
    public static final String LAYOUT = "interior layout";

    /** How wide the blocks were whose iterates it holds. A resumed job keeps that. */
    OptionalInt lanes() {
        double[] layout = state.get(LAYOUT);
        return layout == null || shards.isEmpty() ? OptionalInt.empty() : OptionalInt.of((int) layout[1]);
    }
}
