package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Result;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.job.Stepwise;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.Recipe;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** The session of a program that runs as a part of another. It has the job's workers, and no checkpoint. */
final class NestedSession implements Session {
    private final Session outer;
    private final OptionalInt before;
    private boolean lackedRoom;

    private NestedSession(Session outer, OptionalInt before) {
        this.outer = outer;
        this.before = before;
    }

    /** One that tells of nothing. */
    static NestedSession silent(Session outer) {
        return new NestedSession(outer, OptionalInt.empty());
    }

    /** One whose iterations follow this many of the job's. */
    static NestedSession after(Session outer, int iterations) {
        return new NestedSession(outer, OptionalInt.of(iterations));
    }

    /** Gives a part's result, unless what ended it ends the whole job. */
    static <R extends Result> R unlessStopped(R result) {
        Status status = result.status();
        if (status == Status.TIME_LIMIT || status == Status.CANCELLED || status == Status.FAILED) {
            throw new Stopped(status, result.message());
        }
        return result;
    }

    /** Whether {@link #reserve} has refused. */
    boolean lackedRoom() {
        return lackedRoom;
    }

    @Override
    public void open(Recipe recipe) {
        outer.open(recipe);
    }

    @Override
    public <A extends Answer<A>> A ask(Question<A> question) {
        return outer.ask(question);
    }

    @Override
    public <A extends Answer<A>> void askEach(Question<A> question, Consumer<A> consumer) {
        outer.askEach(question, consumer);
    }

    @Override
    public <A extends Answer<A>, S extends Stepwise<A, S>> S iterate(S start) {
        return outer.iterate(start);
    }

    @Override
    public void poll() {
        outer.poll();
    }

    @Override
    public void reserve(long bytes) {
        try {
            outer.reserve(bytes);
        } catch (InvalidInputException refusal) {
            lackedRoom = true;
            throw refusal;
        }
    }

    @Override
    public void started(Method method, int scenarios) {
        if (before.equals(OptionalInt.of(0))) {
            outer.started(method, scenarios);
        }
    }

    @Override
    public void iterated(int iteration, double residual, double objective) {
        before.ifPresent(count -> outer.iterated(count + iteration, residual, objective));
    }

    @Override
    public void bounded(int iteration, double objective, double bound, double gap) {
        before.ifPresent(count -> outer.bounded(count + iteration, objective, bound, gap));
    }

    @Override
    public Snapshot resumed() {
        return Snapshot.EMPTY;
    }

    @Override
    public boolean saveDue() {
        return false;
    }

    @Override
    public void save(Snapshot snapshot) {}
}
