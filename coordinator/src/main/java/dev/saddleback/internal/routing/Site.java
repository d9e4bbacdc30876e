package dev.saddleback.internal.routing;

import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Staffing;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A JVM that works for a job, as its router knows it. */
final class Site {
    private final Staffing.Joined joined;

    /** No other site of the job has had this number. */
    final int number;

    /** Its share of the shards. */
    final BitSet owned = new BitSet();

    /** Shards that it has given up, and answers for until their new owner has caught up. */
    final BitSet covering = new BitSet();

    /** The shards that it has been sent. */
    final BitSet loaded = new BitSet();

    /** The heap that it holds for the job, the request that it has yet to grant, and whether that is in its queue. */
    long granted;

    Order.@Nullable Reserve request;
    boolean queued;

    Site(Staffing.Joined joined, int number) {
        this.joined = joined;
        this.number = number;
    }

    /** It holds neither heap nor shards for the job. */
    void vacate() {
        granted = 0;
        queued = false;
        loaded.clear();
        covering.clear();
    }

    /** A new set of all the shards that it is asked about. */
    BitSet duties() {
        BitSet duties = (BitSet) owned.clone();
        duties.or(covering);
        return duties;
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
