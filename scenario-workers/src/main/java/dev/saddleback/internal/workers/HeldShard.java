package dev.saddleback.internal.workers;

import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Effect;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.Shard;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One shard in a worker's hands: the questions it has yet to work through, and its last answer. Any thread may do its
 * next piece, but only one at a time, so the answer is the same whoever does.
 */
final class HeldShard {
    /** Most pieces end sooner than a thread could go to sleep and be woken. */
    private static final long SPIN_NANOS = 100_000;

    private final int index;
    private final ShardSource source;
    private final Scenarios data;
    private final Deque<Question<?>> backlog = new ArrayDeque<>();
    private @Nullable Shard shard;
    private Shard.@Nullable Work work;
    private @Nullable Answer<?> answer;

    /** The state that the shard is in once the backlog is done. */
    private long state;

    private long round = -1;
    /** Whether a thread is doing a piece. Only that thread touches the shard and the work. */
    private volatile boolean claimed;

    private @Nullable Throwable thrown;

    HeldShard(int index, ShardSource source, Scenarios data, Order.Load load) {
        this.index = index;
        this.source = source;
        this.data = data;
        state = load.state();
        for (Question<?> question : load.journal()) {
            backlog.add(question);
        }
    }

    int index() {
        return index;
    }

    /** Whether the load is a repeat, which would only throw work away. */
    boolean covers(Order.Load load) {
        return state == load.state() || round == load.round();
    }

    /** Takes on a question unless it has already, and says whether there will be an answer. */
    synchronized boolean accept(Order.Ask ask) {
        if (round != ask.round() && state == ask.before()) {
            // A query that others have answered meanwhile need not be caught up on.
            if (backlog.size() > (claimed ? 1 : 0) && backlog.getLast().effect() == Effect.QUERY) {
                backlog.removeLast();
            }
            backlog.add(ask.question());
            state = ask.after();
            round = ask.round();
        }
        return round == ask.round();
    }

    /** Whether its answer is yet to come. One that has thrown stays so. */
    synchronized boolean busy() {
        return claimed || thrown != null || work != null || !backlog.isEmpty();
    }

    synchronized @Nullable Throwable thrown() {
        return thrown;
    }

    /** Waits until no piece is being done, and tells whether that was before this {@link System#nanoTime}. */
    boolean awaitFree(long deadline) throws InterruptedException {
        for (long start = System.nanoTime(); claimed && System.nanoTime() - start < SPIN_NANOS; ) {
            Thread.onSpinWait();
        }
        synchronized (this) {
            while (claimed && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
            return !claimed;
        }
    }

    /** Does one short piece of the backlog, unless there is none or another thread is doing one. Tells whether it did. */
    boolean advance() {
        if (!claim()) {
            return false;
        }
        try {
            if (shard == null) {
                shard = source.open(index, data);
            }
            if (work == null) {
                work = shard.begin(next());
            }
            release(work.advance() ? work.answer() : null, null);
        } catch (Throwable anything) {
            // An Error too is the job's own affair.
            release(null, anything);
        }
        return true;
    }

    synchronized Answer<?> answer() {
        return Objects.requireNonNull(answer);
    }

    /** Lets go of an answer that nobody will ask for again. */
    synchronized void forgetAnswer() {
        answer = null;
    }

    private synchronized boolean claim() {
        if (claimed || thrown != null || !busy()) {
            return false;
        }
        claimed = true;
        return true;
    }

    private synchronized Question<?> next() {
        return backlog.remove();
    }

    private synchronized void release(@Nullable Answer<?> found, @Nullable Throwable failure) {
        if (found != null) {
            answer = found;
            work = null;
        }
        thrown = failure;
        claimed = false;
        notifyAll();
    }
}
