package dev.saddleback.internal.rounds;

import dev.saddleback.Method;
import java.util.function.Consumer;

/**
 * A running program's view of its job. The program calls it from one thread. Any call may throw {@link Stopped}; once
 * one has, all later rounds do.
 */
public interface Session {
    /** Replaces the workers' shards by new, empty ones. */
    void open(Recipe recipe);

    /** One round: every shard answers, and the tallies are added in shard order to an empty one. */
    Tally ask(Request request);

    /** One round whose tallies are handed over in shard order on the calling thread, few being held at a time. */
    void askEach(Request request, Consumer<Tally> consumer);

    /** Throws {@link Stopped} if the job should end. Cheap, for long work between rounds. */
    void poll();

    /** The heap, in bytes, that the workers have in all. */
    long memory();

    /** Tells of the method that is about to run, at most once. */
    void started(Method method, int scenarios);

    /** Tells of a finished iteration. */
    void iterated(int iteration, double residual, double objective);

    /** The checkpoint to go on from; {@link Snapshot#EMPTY} without one. */
    Snapshot resumed();

    /** Asked between iterations: whether to gather a snapshot and {@link #save} it now. */
    boolean saveDue();

    void save(Snapshot snapshot);
}
