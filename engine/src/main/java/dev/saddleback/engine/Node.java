package dev.saddleback.engine;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.cluster.Keeper;

/**
 * A long-lived worker node. It needs no copy of any model, serves any number of engines at once, and frees a job's
 * memory when the job ends or its engine vanishes. It keeps the JVM alive until it is closed.
 */
public final class Node implements AutoCloseable {
    private final Keeper keeper;

    private Node(Keeper keeper) {
        this.keeper = keeper;
    }

    /**
     * Starts a node, which is listening when this returns. The settings' addresses are its seeds: other nodes, any one
     * of which lets it join the set. It may list itself.
     *
     * @throws InvalidInputException if the settings are unsafe, or the address to bind cannot be had
     */
    public static Node start(ClusterSettings settings, int workers) {
        return new Node(Keeper.start(settings.network(), workers));
    }

    /** The {@code HOST:PORT} that it listens on. */
    public String address() {
        return keeper.address();
    }

    /** Stops the node. Its running jobs go on with the other nodes. */
    @Override
    public void close() {
        keeper.close();
    }
}
