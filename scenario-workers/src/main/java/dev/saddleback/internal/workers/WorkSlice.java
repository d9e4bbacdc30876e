package dev.saddleback.internal.workers;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A worker's turn: it works through some shards until they are done, one throws, or the time is up. */
final class WorkSlice implements Runnable {
    private static final long NANOS = 20_000_000;

    private volatile List<HeldShard> holdings;
    private int position;
    private boolean done;
    private @Nullable Throwable thrown;

    WorkSlice(List<HeldShard> holdings) {
        this.holdings = holdings;
    }

    @Override
    public void run() {
        long end = System.nanoTime() + NANOS;
        try {
            for (HeldShard held = current(); held != null; held = current()) {
                if (!held.busy()) {
                    position++;
                } else if (System.nanoTime() - end > 0) {
                    return;
                } else {
                    held.advance();
                }
            }
            done = true;
        } catch (Throwable anything) {
            // An Error too is the job's own affair.
            thrown = anything;
        }
    }

    boolean done() {
        return done;
    }

    Optional<Throwable> thrown() {
        return Optional.ofNullable(thrown);
    }

    /** The shard at which it stopped. */
    int shard() {
        return holdings.get(position).index();
    }

    /** Lets go of the shards, so that a thread that is stuck in one keeps no other. */
    void abandon() {
        holdings = List.of();
    }

    private @Nullable HeldShard current() {
        List<HeldShard> all = holdings;
        return position < all.size() ? all.get(position) : null;
    }
}
