package dev.saddleback.internal.routing;

import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.questions.Answer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** One open question and the answers so far. */
final class OpenRound {
    private static final int LONGEST_PAUSE_TICKS = 16;

    final long number;
    final RouterCall.Pose pose;

    /** The shards that have yet to answer. */
    final BitSet open = new BitSet();

    private final Answer<?>[] answers;
    private final Map<Integer, Integer> crashes = new HashMap<>();
    private int ticks;

    OpenRound(long number, RouterCall.Pose pose) {
        this.number = number;
        this.pose = pose;
        answers = new Answer<?>[pose.to() - pose.from()];
        open.set(pose.from(), pose.to());
    }

    /** Keeps each shard's first answer. */
    void take(Reply.Answers reply) {
        for (int k = 0; k < reply.shards().length; k++) {
            int shard = reply.shards()[k];
            if (open.get(shard)) {
                open.clear(shard);
                answers[shard - pose.from()] = reply.answers().get(k);
            }
        }
    }

    /** Counts a crash, and gives how many this shard has had in this round. */
    int crashed(int shard) {
        return crashes.merge(shard, 1, Integer::sum);
    }

    /** Counts a tick, and says whether to ask again: at ticks 2, 4, 8, 16, and every 16 from then on. */
    boolean overdue() {
        ticks++;
        return (ticks > 1 && Integer.bitCount(ticks) == 1) || ticks % LONGEST_PAUSE_TICKS == 0;
    }

    void complete() {
        pose.reply().complete(Arrays.asList(answers));
    }
}
