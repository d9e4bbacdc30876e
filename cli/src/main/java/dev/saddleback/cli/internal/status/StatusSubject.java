package dev.saddleback.cli.internal.status;

import dev.saddleback.events.NodeStatus;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * What a status server shows.
 *
 * @param command the name of the command that runs
 * @param nodes where the work is done; it may block for a second or so
 * @param wording is applied to each event's JSON
 */
public record StatusSubject(
        String command,
        String title,
        EventHistory events,
        Supplier<List<NodeStatus>> nodes,
        BooleanSupplier healthy,
        UnaryOperator<String> wording) {}
