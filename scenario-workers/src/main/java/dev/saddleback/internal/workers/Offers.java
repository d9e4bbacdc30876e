package dev.saddleback.internal.workers;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The shards that each worker of a crew has in hand, on which the others may work once their own are done. */
final class Offers {
    private final AtomicReferenceArray<List<HeldShard>> lists;

    Offers(int workers) {
        lists = new AtomicReferenceArray<>(workers);
        for (int worker = 0; worker < workers; worker++) {
            withdraw(worker);
        }
    }

    int workers() {
        return lists.length();
    }

    /** The owner works from the front of the list, and the others from its back. */
    void make(int worker, List<HeldShard> shards) {
        lists.set(worker, shards);
    }

    void withdraw(int worker) {
        make(worker, List.of());
    }

    List<HeldShard> of(int worker) {
        return lists.get(worker);
    }
}
