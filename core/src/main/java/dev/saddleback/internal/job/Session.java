package dev.saddleback.internal.job;

import dev.saddleback.Method;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.Recipe;
import java.util.function.Consumer;

/**
 * A running program's view of its job. One thread calls it at a time. Any call may throw {@link Stopped}; once
 * one has, all later rounds do.
 */
public interface Session {
    /** Replaces the workers' shards by new, empty ones. */
    void open(Recipe recipe);

    /** One round: every shard answers, and the answers are added in shard order. */
    <A extends Answer<A>> A ask(Question<A> question);

    /** One round whose answers are handed over in shard order on the calling thread, few being held at a time. */
    <A extends Answer<A>> void askEach(Question<A> question, Consumer<A> consumer);

    /** Hands a method to the coordinator, which steps it once a round, and gives the state in which it ended. */
    <A extends Answer<A>, S extends Stepwise<A, S>> S iterate(S start);

    /** Throws {@link Stopped} if the job should end. Cheap, for long work between rounds. */
    void poll();

    /**
     * Says how much of the workers' heap the scenarios are about to take, in place of any earlier figure.
     *
     * @throws InvalidInputException if they cannot fit
     */
    void reserve(long bytes);

    /** Tells of the method that is about to run, at most once. */
    void started(Method method, int scenarios);

    /** Tells of a finished iteration. */
    void iterated(int iteration, double residual, double objective);

    /** Tells of a finished round of a sample that grows. */
    default void bounded(int round, int scenarios, double objective, double gapBound) {}

    /** Tells of an iteration of a search that proves a bound. The objective is the best so far, or NaN. */
    void bounded(int iteration, double objective, double bound, double gap);

    /** The checkpoint to go on from; {@link Snapshot#EMPTY} without one. */
    Snapshot resumed();

    /** Asked between iterations: whether to gather a snapshot and {@link #save} it now. */
    boolean saveDue();

    void save(Snapshot snapshot);
}
