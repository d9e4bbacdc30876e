package dev.saddleback.internal.workers;

import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.questions.Shard;

/** Makes the shards of one recipe. All workers of a crew share one, and call it from their own threads. */
@FunctionalInterface
public interface ShardSource {
    /** A new, empty shard over scenarios that include its own. */
    Shard open(int shard, Scenarios data);
}
