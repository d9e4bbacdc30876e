package dev.saddleback.internal.routing;

import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Staffing;
import java.util.BitSet;

/** A JVM that works for a job, as its router knows it. */
final class Site {
    private final Staffing.Joined joined;

    /** The shards that it is to answer for. */
    final BitSet owned = new BitSet();

    /** Those of them that it has been sent. */
    final BitSet loaded = new BitSet();

    Site(Staffing.Joined joined) {
        this.joined = joined;
    }

    String name() {
        return joined.site();
    }

    int workers() {
        return joined.workers();
    }

    long memory() {
        return joined.memory();
    }

    void tell(Order order) {
        joined.crew().tell(order);
    }
}
