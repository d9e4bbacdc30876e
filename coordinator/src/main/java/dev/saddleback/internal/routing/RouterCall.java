package dev.saddleback.internal.routing;

import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.Recipe;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** From a job's program or coordinator to its router, one at a time. A reply fails with the exception that the program should see. */
public sealed interface RouterCall extends Router.Command {
    /** Waits until enough sites are up. */
    record Muster(CompletableFuture<Capacity> reply) implements RouterCall {}

    /** Waits until the sites hold this much heap between them, and the scratch space for each of their workers. */
    record Reserve(long bytes, long scratch, CompletableFuture<Boolean> reply) implements RouterCall {}

    /** Replaces all shards by new, empty ones. */
    record Open(Recipe recipe) implements RouterCall {}

    /**
     * Asks the shards from {@code from} up to {@code to}, and gives their answers in order. A question may be put to all
     * shards in several such calls, from the first shard on.
     */
    record Pose(Question<?> question, int from, int to, CompletableFuture<List<Answer<?>>> reply)
            implements RouterCall {}

    /** What all sites have together: cores, and the bytes of heap that a job can fill. */
    record Capacity(int workers, long memory) {}
}
