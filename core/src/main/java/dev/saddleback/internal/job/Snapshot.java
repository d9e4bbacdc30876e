package dev.saddleback.internal.job;

import java.util.List;
import java.util.Map;

/**
 * What a method needs to go on. Keys and layouts are part of the checkpoint format.
 *
 * @param state the first-stage state, by name; empty for a job that had not begun to iterate
 * @param shards the iterates of each shard, or empty where the method needs none
 */
public record Snapshot(Map<String, double[]> state, List<double[]> shards) {
    public static final Snapshot EMPTY = new Snapshot(Map.of(), List.of());
}
