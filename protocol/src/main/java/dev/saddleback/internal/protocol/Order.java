package dev.saddleback.internal.protocol;

import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.Recipe;
import java.util.List;

/**
 * From a router to a crew of workers. Any order may be lost or repeated.
 *
 * <p>A <em>state</em> is a number that stands for the questions that a shard has seen. A shard in another state than
 * the router expects is rebuilt, so no step is ever skipped or taken twice.
 */
public sealed interface Order {
    long job();

    long round();

    /**
     * Take on these shards.
     *
     * @param edition tells the recipes of one job apart
     * @param data for each of the shards, scenarios that include its own
     * @param journal the questions that bring a new shard to {@code state}
     */
    record Load(
            long job,
            long round,
            int edition,
            Recipe recipe,
            int[] shards,
            List<Scenarios> data,
            List<Question<?>> journal,
            long state)
            implements Order {}

    /**
     * Answer the question for these shards, which takes them from the state {@code before} to {@code after}.
     *
     * @param site the router's number for the crew, which comes back with the answers
     */
    record Ask(long job, long round, int site, int[] shards, Question<?> question, long before, long after)
            implements Order {}

    /**
     * Hold this much heap for the job, in place of any earlier amount. A crew that is told to hold none, or that has to
     * wait for it, forgets its shards.
     *
     * @param round counts the job's reservations
     * @param scratch what each worker needs beside {@code bytes}
     */
    record Reserve(long job, long round, int site, long bytes, long scratch) implements Order {}

    /** Forget these shards. */
    record Release(long job, long round, int[] shards) implements Order {}

    /** The job is over. */
    record Dismiss(long job, long round) implements Order {}
}
