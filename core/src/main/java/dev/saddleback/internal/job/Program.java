package dev.saddleback.internal.job;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Result;
import dev.saddleback.Status;

/** What a job computes, as plain sequential code. An instance runs once. */
public interface Program<R extends Result> {
    /**
     * Runs to the end. {@link Stopped} never escapes: it becomes the result's status.
     *
     * @throws InvalidInputException if the problem or the settings are refused
     */
    R run(Session session);

    /** The result so far. Safe on any thread, for a job whose own thread does not return or has thrown. */
    R abandon(Status status, String reason);
}
