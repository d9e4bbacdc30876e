package dev.saddleback.engine;

import dev.saddleback.InvalidInputException;
import dev.saddleback.events.NodeStatus;
import dev.saddleback.internal.cluster.NodeKeeper;
import dev.saddleback.internal.engine.LimitChoices;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;

/**
 * A long-lived worker node. It needs no copy of any model, serves any number of engines at once, and frees a job's
 * memory when the job ends or its engine vanishes. It keeps the JVM alive until it is closed.
 */
public final class Node implements AutoCloseable {
    private final NodeKeeper keeper;

    private Node(NodeKeeper keeper) {
        this.keeper = keeper;
    }

    /**
     * Starts a node, which is listening when this returns. The settings' addresses are its seeds: other nodes, any one
     * of which lets it join the set. It may list itself.
     *
     * @throws InvalidInputException if the settings are unsafe, or the address to bind cannot be had
     */
    public static Node start(ClusterSettings settings, int workers) {
        return builder(settings).workers(workers).start();
    }

    /** For a node with limits or metrics. */
    public static Builder builder(ClusterSettings settings) {
        return new Builder(settings);
    }

    /** The {@code HOST:PORT} by which others reach it. */
    public String address() {
        return keeper.address();
    }

    /**
     * This node, and then the others that it knows of. It asks them how they are, and blocks until all have answered or the
     * time is up.
     */
    public List<NodeStatus> nodes(Duration patience) {
        return keeper.status(patience);
    }

    /** Stops the node. Its running jobs go on with the other nodes. */
    @Override
    public void close() {
        keeper.close();
    }

    /** The choices for a node. They mean what they do in {@link Engine.Builder}, for the jobs of all engines together. */
    public static final class Builder {
        private final LimitChoices choices = new LimitChoices();
        private final ClusterSettings settings;

        private Builder(ClusterSettings settings) {
            this.settings = settings;
        }

        public Builder workers(int count) {
            choices.workers = count;
            return this;
        }

        public Builder heapBudget(long bytes) {
            choices.heapBudget = OptionalLong.of(bytes);
            return this;
        }

        /** A job that finds so many waiting for heap fails. */
        public Builder queueLimit(int count) {
            choices.queueLimit = count;
            return this;
        }

        public Builder stuckThreads(int count) {
            choices.stuckThreads = count;
            return this;
        }

        public Builder metrics(MeterRegistry registry) {
            choices.metrics(registry);
            return this;
        }

        /** As {@link Node#start}. */
        public Node start() {
            return choices.start(
                    (limits, meters) -> new Node(NodeKeeper.start(settings.network(), limits.resources(meters))));
        }
    }
}
