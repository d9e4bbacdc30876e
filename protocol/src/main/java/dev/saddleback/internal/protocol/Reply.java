package dev.saddleback.internal.protocol;

import dev.saddleback.internal.questions.Answer;
import java.util.List;

/** From a worker to its router. Each names its job, round and shards, so that a late or repeated one can be dropped. */
public sealed interface Reply {
    long job();

    long round();

    /** One answer for each of the shards. */
    record Answers(long job, long round, int site, int[] shards, List<Answer<?>> answers) implements Reply {}

    /** These shards are not here, or not in the state asked for. */
    record Missing(long job, long round, int[] shards) implements Reply {}

    /** Work on a shard ended in an exception. The shard is -1 where none is at fault. */
    record Failure(long job, long round, int shard, Severity severity, String message) implements Reply {}

    /**
     * The answer to a reservation. One that is queued gets a second answer when its turn comes.
     *
     * @param position its place in the queue, from 1, or the length of one that is full
     * @param bytes what the job takes of the budget; if it is too large, the most that it could have
     */
    record Room(long job, long round, int site, Verdict verdict, int position, long bytes) implements Reply {}

    /** What has become of a reservation. */
    enum Verdict {
        GRANTED,
        QUEUED,
        QUEUE_FULL,
        TOO_LARGE
    }

    /** What a failure means for the job. */
    enum Severity {
        /** The worker restarts without its shards, and may do better then. */
        CRASH,
        /** Trying again cannot help. */
        FATAL,
        /** The input cannot be used. */
        REFUSAL
    }
}
