package dev.saddleback.events;

import java.util.List;

/**
 * What a node says of itself, with amounts of heap in bytes. One of another version gives only that, its workers and
 * its heap; one that does not answer has an empty version and no figures.
 *
 * @param heapReserved the part of {@code heapBudget} that its jobs hold
 * @param jobs those that it has, and then the last few that have ended
 */
public record NodeStatus(
        String address,
        String version,
        int workers,
        long heap,
        long heapUsed,
        long heapBudget,
        long heapReserved,
        List<JobStatus> jobs) {
    /**
     * A job on a node. Until its first iteration the residual and the objective are NaN.
     *
     * @param coordinator the address of the engine that gave it this id
     * @param state {@code queued}, {@code running} or {@code ended}
     */
    public record JobStatus(
            long id,
            String coordinator,
            String state,
            long heapReserved,
            int iteration,
            double residual,
            double objective) {
        private String toJson() {
            return new JsonLine()
                    .count("id", id)
                    .text("coordinator", coordinator)
                    .text("state", state)
                    .count("heap_reserved", heapReserved)
                    .count("iteration", iteration)
                    .number("residual", residual)
                    .number("objective", objective)
                    .end();
        }
    }

    public NodeStatus {
        jobs = List.copyOf(jobs);
    }

    public boolean answers() {
        return !version.isEmpty();
    }

    /** One JSON object on one line. */
    public String toJson() {
        return new JsonLine()
                .text("address", address)
                .flag("answers", answers())
                .text("version", version)
                .count("workers", workers)
                .count("heap", heap)
                .count("heap_used", heapUsed)
                .count("heap_budget", heapBudget)
                .count("heap_reserved", heapReserved)
                .objects("jobs", jobs.stream().map(JobStatus::toJson).toList())
                .end();
    }
}
