package dev.saddleback.internal.workers;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A worker's turn: it works through its shards until they are done, one throws, or the time is up. A round ends only
 * when every worker has answered, so before this one does, it helps the others.
 */
final class WorkSlice implements Runnable {
    private static final long NANOS = 20_000_000;

    private final Offers offers;
    private final int worker;
    private volatile List<HeldShard> holdings;
    private long end;
    private int shard = -1;
    private boolean done;
    private @Nullable Throwable thrown;

    WorkSlice(List<HeldShard> holdings, Offers offers, int worker) {
        this.holdings = holdings;
        this.offers = offers;
        this.worker = worker;
    }

    @Override
    public void run() {
        end = System.nanoTime() + NANOS;
        try {
            done = workOnOwn() && help() && takeBack();
        } catch (InterruptedException dismissed) {
            Thread.currentThread().interrupt();
        }
    }

    boolean done() {
        return done;
    }

    Optional<Throwable> thrown() {
        return Optional.ofNullable(thrown);
    }

    /** The shard that threw. */
    int shard() {
        return shard;
    }

    /** Lets go of the shards, so that a thread that is stuck in one keeps no other. */
    void abandon() {
        holdings = List.of();
    }

    /** Passes over a shard that another worker is busy with. Like the other steps, it tells whether the turn goes on. */
    private boolean workOnOwn() {
        for (int k = 0; ; k++) {
            HeldShard held = own(k);
            if (held == null) {
                return true;
            }
            if (!workOn(held) || hasThrown(held)) {
                return false;
            }
        }
    }

    private boolean help() {
        for (int other = 1; other < offers.workers(); other++) {
            List<HeldShard> offered = offers.of((worker + other) % offers.workers());
            for (int k = offered.size() - 1; k >= 0; k--) {
                if (!workOn(offered.get(k))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Waits for the pieces that others have begun, and does whatever they have left. */
    private boolean takeBack() throws InterruptedException {
        for (int k = 0; ; k++) {
            HeldShard held = own(k);
            if (held == null) {
                return true;
            }
            while (held.busy()) {
                if (!held.awaitFree(end) || !workOn(held) || hasThrown(held)) {
                    return false;
                }
            }
        }
    }

    private boolean workOn(HeldShard held) {
        while (held.advance()) {
            if (System.nanoTime() - end > 0 || holdings.isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private boolean hasThrown(HeldShard held) {
        thrown = held.thrown();
        shard = held.index();
        return thrown != null;
    }

    private @Nullable HeldShard own(int position) {
        List<HeldShard> all = holdings;
        return position < all.size() ? all.get(position) : null;
    }
}
