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
import org.jspecify.annotations.Nullable;

/** One shard in a worker's hands: the questions it has yet to work through, and its last answer. */
final class HeldShard {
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
    boolean accept(Order.Ask ask) {
        if (round != ask.round() && state == ask.before()) {
            // A query that others have answered meanwhile need not be caught up on.
            if (!backlog.isEmpty() && backlog.getLast().effect() == Effect.QUERY) {
                backlog.removeLast();
            }
            backlog.add(ask.question());
            state = ask.after();
            round = ask.round();
        }
        return round == ask.round();
    }

    boolean busy() {
        return work != null || !backlog.isEmpty();
    }

    /** Does one short piece of the backlog. */
    void advance() {
        if (shard == null) {
            shard = source.open(index, data);
        }
        if (work == null) {
            work = shard.begin(backlog.remove());
        }
        if (work.advance()) {
            answer = work.answer();
            work = null;
        }
    }

    Answer<?> answer() {
        return Objects.requireNonNull(answer);
    }

    /** Lets go of an answer that nobody will ask for again. */
    void forgetAnswer() {
        answer = null;
    }
}
