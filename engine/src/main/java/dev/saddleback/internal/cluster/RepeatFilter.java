package dev.saddleback.internal.cluster;

import dev.saddleback.internal.protocol.Order;
import java.util.HashMap;
import java.util.Map;

/**
 * A router asks again for whatever is overdue. While the question or its answer is still in a slow link, that would
 * only queue a second copy behind the first, so both ends of the link drop such a repeat.
 */
final class RepeatFilter {
    private final Channel channel;

    /** The round of each job's last question, unless other orders have followed it. */
    private final Map<Long, Long> asked = new HashMap<>();

    RepeatFilter(Channel channel) {
        this.channel = channel;
    }

    void forget(long job) {
        asked.remove(job);
    }

    /** Notes an order, and says whether to drop it. */
    boolean needless(Order order) {
        if (order instanceof Order.Ask) {
            Long last = asked.put(order.job(), order.round());
            return last != null && last == order.round() && channel.carrying(order.job());
        }
        asked.remove(order.job());
        return false;
    }
}
