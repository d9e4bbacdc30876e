package dev.saddleback.cli.internal.commands;

import dev.saddleback.cli.internal.terminal.NodeTable;
import dev.saddleback.engine.Engine;
import dev.saddleback.events.NodeStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Show the nodes of a set, with their heap and their jobs.",
        footer = {
            "  saddleback status --cluster 127.0.0.1:7355",
            "  saddleback status --cluster 127.0.0.1:7355,127.0.0.1:7356 --json",
            "",
            "Exit status: 0 if a node answers, 1 if none does."
        })
final class StatusCommand implements Action {
    @Option(
            names = "--cluster",
            order = 1,
            required = true,
            split = ",",
            hideParamSyntax = true,
            paramLabel = "HOST:PORT,...",
            description = "Nodes of the set. One that answers names the others.")
    List<String> cluster = new ArrayList<>();

    @Option(names = "--wait", order = 2, paramLabel = "SECONDS", description = "For the answers (default 5).")
    Double patience = 5.0;

    @Option(names = "--json", order = 3, description = "Print JSON instead of a table.")
    boolean json;

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Override
    public int run(Invocation invocation) {
        Duration limit = OptionValues.duration("--wait", patience);
        try (Engine engine = Engine.cluster(network.settings(cluster))) {
            List<NodeStatus> nodes = engine.nodes(limit);
            invocation.terminal().print(json ? toJson(nodes) : NodeTable.of(nodes));
            if (nodes.stream().anyMatch(NodeStatus::answers)) {
                return SOLVED;
            }
        }
        invocation
                .terminal()
                .tell("No node answers. Check that they run, that each address is spelt as its node gives it, that"
                        + " they can reach this machine, and that both sides use TLS or neither does.");
        return UNSOLVED;
    }

    private static String toJson(List<NodeStatus> nodes) {
        return nodes.stream()
                .map(NodeStatus::toJson)
                .collect(Collectors.joining(",\n  ", "{\"format\": 1, \"nodes\": [\n  ", "\n]}"));
    }
}
