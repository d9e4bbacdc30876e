package dev.saddleback.cli.internal.commands;

import dev.saddleback.InvalidInputException;
import dev.saddleback.cli.internal.status.EventHistory;
import dev.saddleback.cli.internal.status.StatusServer;
import dev.saddleback.cli.internal.status.StatusSubject;
import dev.saddleback.cli.internal.terminal.Terminal;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Node;
import dev.saddleback.events.Event;
import dev.saddleback.events.NodeStatus;
import dev.saddleback.internal.cluster.Endpoint;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether this process can be watched over HTTP, and what is shown there. */
final class StatusOptions {
    private static final Duration ROLL_CALL = Duration.ofSeconds(1);

    @Option(
            names = "--status",
            order = 70,
            paramLabel = "HOST:PORT",
            description = "Serve a live page, /events, /health and /metrics there, read-only.")
    @Nullable
    String address;

    private @Nullable EventHistory history;

    /** Listens on the address, if one was given. */
    @Nullable
    StatusServer open(NetworkOptions network) {
        if (address == null) {
            return null;
        }
        Endpoint endpoint = Endpoint.parse(address);
        if (!endpoint.loopback() && !network.insecure) {
            throw new InvalidInputException("--status " + endpoint
                    + " is not a loopback address, and anyone who can reach it could watch the jobs, without TLS."
                    + " Give 127.0.0.1 and use a tunnel, or add --insecure on a network that you trust.");
        }
        network.exposesStatus = !endpoint.loopback();
        return new StatusServer(endpoint);
    }

    /** Takes the events of the job that is shown. */
    Consumer<Event> listener() {
        return history == null ? event -> {} : history;
    }

    void show(StatusServer server, String title, Engine engine, Terminal terminal) {
        history = new EventHistory();
        Supplier<List<NodeStatus>> nodes = () -> {
            List<NodeStatus> set = engine.nodes(ROLL_CALL);
            return set.isEmpty() ? List.of(server.local()) : set;
        };
        server.show(new StatusSubject("solve", title, history, nodes, () -> true, Flags::translate));
        terminal.tell("Status: " + server.url());
    }

    void show(StatusServer server, Node node, Terminal terminal) {
        server.show(new StatusSubject(
                "node",
                "Node " + node.address(),
                new EventHistory(),
                () -> node.nodes(ROLL_CALL),
                () -> node.nodes(Duration.ZERO).get(0).answers(),
                Flags::translate));
        terminal.tell("Status: " + server.url());
    }
}
