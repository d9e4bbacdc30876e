package dev.saddleback.internal.engine;

import dev.saddleback.events.Event;
import dev.saddleback.events.NodeStatus;
import java.time.Duration;
import java.util.List;

/** An engine's nodes, beyond their work on its scenarios. */
public interface NodeSet {
    NodeSet NONE = new NodeSet() {};

    /** Asks them all how they are, and waits so long for those that do not answer. */
    default List<NodeStatus> status(Duration patience) {
        return List.of();
    }

    /** Lets them show how far a job has come. It must not block. */
    default void iterated(long job, Event.Iteration iteration) {}
}
