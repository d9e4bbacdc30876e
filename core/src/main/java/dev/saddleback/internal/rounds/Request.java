package dev.saddleback.internal.rounds;

import java.util.Arrays;
import java.util.List;

/**
 * One round's question. Nobody changes its arrays once it is sent.
 *
 * @param operation what to do; only the shards read it
 * @param values the arguments that all shards share
 * @param perShard empty, or one array for each shard: saved iterates, when resuming
 */
public record Request(String operation, Effect effect, double[][] values, List<double[]> perShard) {
    public static Request of(Enum<?> operation, Effect effect, double[]... values) {
        return new Request(operation.name(), effect, values, List.of());
    }

    /** What one shard is sent: its own array follows the shared ones. */
    public Request forShard(int shard) {
        if (perShard.isEmpty()) {
            return this;
        }
        double[][] all = Arrays.copyOf(values, values.length + 1);
        all[values.length] = perShard.get(shard);
        return new Request(operation, effect, all, List.of());
    }
}
