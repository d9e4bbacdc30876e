package dev.saddleback.internal.routing;

import dev.saddleback.events.Event;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.protocol.Staffing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Gets a job its heap at every site before a shard is built there. Sites are asked in the order of their names, and a
 * job that waits at one gives up what it has at the later ones. So jobs, also of different engines, never wait in a circle.
 */
final class Admission {
    private final long job;
    private final Consumer<Event> events;
    private long bytes;
    private long scratch;
    private long tickets;
    private boolean waiting;

    Admission(long job, Consumer<Event> events) {
        this.job = job;
        this.events = events;
    }

    void want(RouterCall.Reserve call) {
        bytes = call.bytes();
        scratch = call.scratch();
    }

    boolean wantsAny() {
        return bytes > 0;
    }

    /** Whether the last {@link #settle} found a site short. */
    boolean waiting() {
        return waiting;
    }

    /** Asks the first site that has not granted its share, and says whether there is none. */
    boolean settle(List<Site> sites, int shards) {
        int[] quotas = ShardAssignment.quotas(sites, shards);
        Optional<Integer> first = IntStream.range(0, quotas.length)
                .boxed()
                .filter(k -> share(quotas[k], shards) > sites.get(k).granted)
                .min(Comparator.comparing(k -> sites.get(k).name()));
        waiting = first.isPresent();
        if (first.isPresent()) {
            Site lacking = sites.get(first.get());
            ask(lacking, share(quotas[first.get()], shards));
            for (Site site : sites) {
                if (lacking.queued
                        && site.name().compareTo(lacking.name()) > 0
                        && (site.granted > 0 || site.request != null)) {
                    site.vacate();
                    site.request = null;
                    site.tell(new Order.Reserve(job, ++tickets, site.number, 0, 0));
                }
            }
        }
        return !waiting;
    }

    /** Asks a newcomer for the share that it would get beside these sites, and says whether that is none. */
    boolean invite(Site newcomer, List<Site> sites, int shards) {
        List<Site> all = new ArrayList<>(sites);
        all.add(newcomer);
        long share = share(ShardAssignment.quotas(all, shards)[sites.size()], shards);
        if (share > 0) {
            ask(newcomer, share);
        }
        return share == 0;
    }

    /** Asks again wherever an answer is open. */
    void remind(List<Site> sites) {
        for (Site site : sites) {
            if (site.request != null) {
                site.tell(site.request);
            }
        }
    }

    /** Notes a site's answer, and says whether it is to the open request. */
    boolean take(Site site, Reply.Room room, boolean holdsUp) {
        Order.Reserve request = site.request;
        if (request == null || request.round() != room.round()) {
            return false;
        }
        if (room.verdict() == Reply.Verdict.QUEUED) {
            if (holdsUp && !site.queued) {
                events.accept(new Event.Queued(site.name(), room.position(), room.bytes()));
            }
            site.vacate();
            site.queued = true;
            return true;
        }
        if (room.verdict() == Reply.Verdict.GRANTED) {
            site.granted = request.bytes();
        } else {
            site.vacate();
        }
        site.request = null;
        site.queued = false;
        return true;
    }

    /** Why a site will not take the job. */
    String refusal(Site site, Reply.Room room) {
        String where = site.name().equals(Staffing.LOCAL) ? "this engine" : "node " + site.name();
        return room.verdict() == Reply.Verdict.QUEUE_FULL
                ? "The job has to wait for heap, and the queue of " + where + " is full, at " + room.position()
                        + " jobs. Submit it again later."
                : "The scenarios need about " + ((bytes >> 20) + 1) + " MB of heap in all, and " + where
                        + " has too little for its share: a job may take " + (room.bytes() >> 20)
                        + " MB there. Use fewer scenarios, more nodes, or a larger heap and heap budget.";
    }

    private void ask(Site site, long share) {
        if (site.request == null || site.request.bytes() != share) {
            site.request = new Order.Reserve(job, ++tickets, site.number, share, scratch);
            site.tell(site.request);
        }
    }

    private long share(int quota, int shards) {
        return (long) Math.ceil((double) bytes * quota / shards);
    }
}
