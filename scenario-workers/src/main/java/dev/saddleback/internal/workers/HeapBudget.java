package dev.saddleback.internal.workers;

import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.protocol.Reply.Verdict;
import dev.saddleback.internal.protocol.Staffing;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * The heap that the jobs of one engine or node may hold together, and the queue of those that wait for it.
 *
 * <p>A claim may overtake an earlier one if it does not keep that one waiting: the earlier one must still fit once all
 * that came before it have gone. So small jobs pass a large one, and none starves.
 */
public final class HeapBudget {

    /** The rest is for the host, for the coordinators and for the collector. */
    private static final double DEFAULT_SHARE = 0.6;

    private final long bytes;
    private final long largest;
    private final int queueLimit;

    /** In the order of their arrival. */
    private final List<Claim> claims = new ArrayList<>();

    /** One job's part. */
    static final class Claim {
        private long bytes;
        private boolean held;
        private Runnable onGrant = () -> {};
    }

    /** Without a size, it is a share of the heap, and a job that needs more than that share runs alone. */
    public HeapBudget(OptionalLong size, int queueLimit) {
        long heap = Runtime.getRuntime().maxMemory();
        bytes = size.orElse((long) (DEFAULT_SHARE * heap));
        largest = size.orElse(heap - Staffing.WORKING_ROOM);
        this.queueLimit = queueLimit;
    }

    public long bytes() {
        return bytes;
    }

    public synchronized long reserved() {
        return claims.stream()
                .filter(claim -> claim.held)
                .mapToLong(claim -> claim.bytes)
                .sum();
    }

    /**
     * Sets a claim to the order's amount, and tells the router what has become of it, now and again when it is granted.
     * One that grows beyond the free room gives up what it held, or two could wait for each other.
     *
     * @return whether the claim is held
     */
    boolean reserve(Claim claim, Order.Reserve order, int workers, Consumer<Reply> router) {
        long wanted = Math.min(bytes, order.bytes() + workers * order.scratch());
        Reply.Room granted = answer(order, Verdict.GRANTED, 0, wanted);
        List<Runnable> news;
        boolean held;
        synchronized (this) {
            claim.held = claim.held && reserved() - claim.bytes + wanted <= bytes;
            claim.bytes = wanted;
            claim.onGrant = () -> router.accept(granted);
            news = order.bytes() > largest
                    ? drop(claim, () -> router.accept(answer(order, Verdict.TOO_LARGE, 0, largest)))
                    : place(claim, order, router);
            held = claim.held;
        }
        news.forEach(Runnable::run);
        return held;
    }

    void release(Claim claim) {
        drop(claim, () -> {}).forEach(Runnable::run);
    }

    /** Gives what is to be told, once the lock is free. */
    private List<Runnable> place(Claim claim, Order.Reserve order, Consumer<Reply> router) {
        if (!claims.contains(claim)) {
            claims.add(claim);
        }
        boolean kept = claim.held;
        List<Runnable> news = admit();
        int position = (int) claims.subList(0, claims.indexOf(claim) + 1).stream()
                .filter(each -> !each.held)
                .count();
        if (kept) {
            news.add(claim.onGrant);
        } else if (!claim.held && position > queueLimit) {
            news.addAll(drop(claim, () -> router.accept(answer(order, Verdict.QUEUE_FULL, queueLimit, 0))));
        } else if (!claim.held) {
            Reply.Room queued = answer(order, Verdict.QUEUED, position, claim.bytes);
            news.add(() -> router.accept(queued));
        }
        return news;
    }

    private synchronized List<Runnable> drop(Claim claim, Runnable notice) {
        claims.remove(claim);
        claim.held = false;
        List<Runnable> news = admit();
        news.add(notice);
        return news;
    }

    private List<Runnable> admit() {
        List<Runnable> grants = new ArrayList<>();
        long free = bytes - reserved();
        long heldLater = reserved();
        // What all earlier claims that wait can spare for those that overtake them.
        long spare = bytes;
        for (Claim claim : claims) {
            if (claim.held) {
                heldLater -= claim.bytes;
            } else if (claim.bytes <= Math.min(free, spare)) {
                claim.held = true;
                free -= claim.bytes;
                spare -= claim.bytes;
                grants.add(claim.onGrant);
            } else {
                spare = Math.min(spare, bytes - claim.bytes - heldLater);
            }
        }
        return grants;
    }

    private static Reply.Room answer(Order.Reserve order, Verdict verdict, int position, long amount) {
        return new Reply.Room(order.job(), order.round(), order.site(), verdict, position, amount);
    }
}
