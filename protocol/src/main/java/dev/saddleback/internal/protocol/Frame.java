package dev.saddleback.internal.protocol;

import dev.saddleback.events.NodeStatus;
import java.util.List;

/**
 * All that crosses the network, beside Pekko's own gossip. Addresses are {@code HOST:PORT}.
 *
 * <p>{@link Hello} and {@link Roster} keep their layout in every release, so that any two can tell that they differ.
 */
public sealed interface Frame {
    /** The sender's address. */
    String from();

    /** Asks a node for its roster. */
    record Hello(String from) implements Frame {}

    /**
     * What a node is.
     *
     * @param memory its heap in bytes
     * @param since when it started, in milliseconds of the epoch
     * @param members its cluster, itself included; empty until it has joined one
     * @param others nodes that it knows of outside its cluster, which may be up all the same
     */
    record Roster(
            String from,
            String version,
            int workers,
            long memory,
            long since,
            List<String> members,
            List<String> others)
            implements Frame {}

    /** Asks a node of the same version for its {@link Workload}. */
    record Enquiry(String from) implements Frame {}

    /** What a node is doing. */
    record Workload(String from, NodeStatus status) implements Frame {}

    /** Belongs to the link between one coordinator and one node. */
    sealed interface Linked extends Frame {
        long link();
    }

    /**
     * A sign of life.
     *
     * @param received how many pieces the sender has had, in order
     * @param opening whether the sender has yet to hear from the other side
     * @param number counts the sender's beats, from 1
     * @param echo the number of the last beat that the sender has had
     */
    record Beat(String from, long link, long received, boolean opening, long number, long echo) implements Linked {}

    /**
     * Part of an order or a reply.
     *
     * @param sequence counts all pieces of the link
     * @param last whether it ends a message; one that ends it without bytes discards it
     * @param receipt whether the sender wants a beat at once
     */
    record Piece(String from, long link, long received, long sequence, boolean last, boolean receipt, byte[] bytes)
            implements Linked {}

    /** How far a job has come, so that a node can show it. */
    record Progress(String from, long link, long job, int iteration, double residual, double objective)
            implements Linked {}

    /** The link is closed, or was never known. */
    record Bye(String from, long link) implements Linked {}
}
