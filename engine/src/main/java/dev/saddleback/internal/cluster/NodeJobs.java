package dev.saddleback.internal.cluster;

import dev.saddleback.events.NodeStatus;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.protocol.Frame;
import dev.saddleback.internal.protocol.Reply;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The jobs that a node has, and the last few that it has had. Links write to it, and anyone reads. */
final class NodeJobs {
    private static final String QUEUED = "queued";
    private static final String RUNNING = "running";
    private static final int REMEMBERED = 8;

    /** More would not fit in a frame. */
    private static final int MOST_LISTED = 500;

    private final Set<Guest> guests = new LinkedHashSet<>();
    private final Deque<NodeStatus.JobStatus> ended = new ArrayDeque<>();

    /** One job. Only its link changes it. */
    static final class Guest {
        private final long job;
        private final String coordinator;
        private volatile String state = RUNNING;
        private volatile long reserved;
        private volatile Frame.@Nullable Progress progress;

        private Guest(long job, String coordinator) {
            this.job = job;
            this.coordinator = coordinator;
        }

        void note(Reply.Room room) {
            state = room.verdict() == Reply.Verdict.QUEUED ? QUEUED : RUNNING;
            reserved = room.verdict() == Reply.Verdict.GRANTED ? room.bytes() : 0;
        }

        /** It waits for another node, and holds nothing here meanwhile. */
        void withdraw() {
            state = QUEUED;
            reserved = 0;
        }

        void note(Frame.Progress latest) {
            progress = latest;
        }

        private NodeStatus.JobStatus status() {
            Frame.Progress last = progress;
            return last == null
                    ? new NodeStatus.JobStatus(job, coordinator, state, reserved, 0, Double.NaN, Double.NaN)
                    : new NodeStatus.JobStatus(
                            job, coordinator, state, reserved, last.iteration(), last.residual(), last.objective());
        }
    }

    NodeJobs(Metrics metrics) {
        metrics.watch(Metrics.Level.JOBS_QUEUED, () -> count(QUEUED));
        metrics.watch(Metrics.Level.JOBS_RUNNING, () -> count(RUNNING));
    }

    synchronized Guest enter(long job, String coordinator) {
        Guest guest = new Guest(job, coordinator);
        guests.add(guest);
        return guest;
    }

    synchronized void leave(Guest guest) {
        guests.remove(guest);
        guest.state = "ended";
        guest.reserved = 0;
        ended.addFirst(guest.status());
        if (ended.size() > REMEMBERED) {
            ended.removeLast();
        }
    }

    synchronized List<NodeStatus.JobStatus> jobs() {
        return Stream.concat(guests.stream().limit(MOST_LISTED).map(Guest::status), ended.stream())
                .toList();
    }

    private synchronized long count(String state) {
        return guests.stream().filter(guest -> guest.state.equals(state)).count();
    }
}
