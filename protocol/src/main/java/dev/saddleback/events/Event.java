package dev.saddleback.events;

import dev.saddleback.Method;
import dev.saddleback.Status;

/** Something that happened in a job. {@link Finished} is always the last. Later releases may add kinds. */
public sealed interface Event {
    /** The name of this kind of event, such as {@code worker_failed}. */
    String type();

    /** One JSON object on one line. A number that is not finite is {@code null}. */
    String toJson();

    /**
     * The job waits for room: for heap, or for its turn among too many jobs.
     *
     * @param site {@code local}, or the address of the node that has no room
     * @param position its place in that site's queue, from 1
     * @param bytes the heap that it needs there; 0 while it only waits for its turn
     */
    record Queued(String site, int position, long bytes) implements Event {
        @Override
        public String type() {
            return "queued";
        }

        @Override
        public String toJson() {
            return new JsonLine(this)
                    .text("site", site)
                    .count("position", position)
                    .count("bytes", bytes)
                    .end();
        }
    }

    /**
     * A method is about to run.
     *
     * @param workers the cores that work on scenarios, over all nodes
     * @param resumed whether it goes on from a checkpoint
     */
    record Started(Method method, int scenarios, int workers, boolean resumed) implements Event {
        @Override
        public String type() {
            return "started";
        }

        @Override
        public String toJson() {
            return new JsonLine(this)
                    .text("method", method.label())
                    .count("scenarios", scenarios)
                    .count("workers", workers)
                    .flag("resumed", resumed)
                    .end();
        }
    }

    /**
     * An iteration ended, {@code seconds} after the job was submitted.
     *
     * @param bound with integers, what is proven of the optimum, and infinite until something is; otherwise NaN
     * @param gap the same for the relative gap, which is then the residual too. The objective is the best one found.
     */
    record Iteration(int iteration, double residual, double objective, double seconds, double bound, double gap)
            implements Event {
        /** One without a bound. */
        public Iteration(int iteration, double residual, double objective, double seconds) {
            this(iteration, residual, objective, seconds, Double.NaN, Double.NaN);
        }

        @Override
        public String type() {
            return "iteration";
        }

        @Override
        public String toJson() {
            JsonLine line = new JsonLine(this)
                    .count("iteration", iteration)
                    .number("residual", residual)
                    .number("objective", objective)
                    .number("seconds", seconds);
            return (Double.isNaN(bound) ? line : line.number("bound", bound).number("gap", gap)).end();
        }
    }

    /**
     * A round of {@code Settings.withPrecision} ended.
     *
     * @param gapBound on the true gap of this round's decisions; infinite if a fresh sample gave none
     */
    record Round(int round, int scenarios, double objective, double gapBound, double seconds) implements Event {
        @Override
        public String type() {
            return "round";
        }

        @Override
        public String toJson() {
            return new JsonLine(this)
                    .count("round", round)
                    .count("scenarios", scenarios)
                    .number("objective", objective)
                    .number("gap_bound", gapBound)
                    .number("seconds", seconds)
                    .end();
        }
    }

    /** A worker crashed, or a node was lost or refused. The job goes on if it can. */
    record WorkerFailed(String worker, String reason) implements Event {
        @Override
        public String type() {
            return "worker_failed";
        }

        @Override
        public String toJson() {
            return new JsonLine(this)
                    .text("worker", worker)
                    .text("reason", reason)
                    .end();
        }
    }

    /** A node took over this many shards from others. */
    record Reassigned(String node, int shards) implements Event {
        @Override
        public String type() {
            return "reassigned";
        }

        @Override
        public String toJson() {
            return new JsonLine(this).text("node", node).count("shards", shards).end();
        }
    }

    /** A node came up, or came back, while the job was running. */
    record NodeJoined(String node, int workers) implements Event {
        @Override
        public String type() {
            return "node_joined";
        }

        @Override
        public String toJson() {
            return new JsonLine(this)
                    .text("node", node)
                    .count("workers", workers)
                    .end();
        }
    }

    /** The job has {@code nodes} of the {@code wanted} nodes, and fails unless more come within {@code seconds}. */
    record Waiting(int nodes, int wanted, double seconds) implements Event {
        @Override
        public String type() {
            return "waiting";
        }

        @Override
        public String toJson() {
            return new JsonLine(this)
                    .count("nodes", nodes)
                    .count("wanted", wanted)
                    .number("seconds", seconds)
                    .end();
        }
    }

    /** A checkpoint of this size is safely on disk. */
    record Checkpointed(int iteration, long bytes) implements Event {
        @Override
        public String type() {
            return "checkpointed";
        }

        @Override
        public String toJson() {
            return new JsonLine(this)
                    .count("iteration", iteration)
                    .count("bytes", bytes)
                    .end();
        }
    }

    /** The job ended. A refused job ends as {@link Status#FAILED}, with the reason as its message. */
    record Finished(Status status, String message, double seconds) implements Event {
        @Override
        public String type() {
            return "finished";
        }

        @Override
        public String toJson() {
            return new JsonLine(this)
                    .text("status", status.label())
                    .text("message", message)
                    .number("seconds", seconds)
                    .end();
        }
    }
}
