package dev.saddleback.cli.internal.commands;

import dev.saddleback.cli.internal.status.StatusServer;
import dev.saddleback.engine.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Run a worker node until Ctrl-C.",
        footer = {
            "  saddleback node --bind 127.0.0.1:7355",
            "  saddleback node --bind 127.0.0.1:7356 --seeds 127.0.0.1:7355",
            "  saddleback node --bind b.example:7355 --seeds a.example:7355,b.example:7355 \\",
            "      --keystore b.p12 --truststore trust.p12"
        })
final class NodeCommand implements Action {
    @Option(
            names = "--seeds",
            order = 1,
            split = ",",
            hideParamSyntax = true,
            paramLabel = "HOST:PORT,...",
            description = "Nodes to join through (default: start a new set).")
    List<String> seeds = new ArrayList<>();

    @Option(names = "--workers", order = 2, paramLabel = "N", description = "Default: the number of cores.")
    @Nullable
    Integer workers;

    @Option(
            names = "--heap-budget",
            order = 3,
            paramLabel = "SIZE",
            description = "The heap that jobs may take together, such as 500m or 8g (default: 60%% of the heap).")
    @Nullable
    String heapBudget;

    @Option(
            names = "--queue-limit",
            order = 4,
            paramLabel = "N",
            description = "How many jobs may wait for heap (default 1024).")
    @Nullable
    Integer queueLimit;

    @Mixin
    StatusOptions status = new StatusOptions();

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Override
    public int run(Invocation invocation) {
        int count = EngineOptions.orCores(workers);
        Semaphore stop = new Semaphore(0);
        try (StatusServer server = status.open(network);
                Node node = start(count, server)) {
            invocation.onInterrupt(stop::release);
            if (server != null) {
                status.show(server, node, invocation.terminal());
            }
            invocation.terminal().tell("Node " + node.address() + " is listening. Workers: " + count + ".");
            stop.acquireUninterruptibly();
        }
        return SOLVED;
    }

    private Node start(int count, @Nullable StatusServer server) {
        Node.Builder node = Node.builder(network.settings(seeds)).workers(count);
        if (heapBudget != null) {
            node.heapBudget(OptionValues.bytes("--heap-budget", heapBudget));
        }
        if (queueLimit != null) {
            node.queueLimit(queueLimit);
        }
        if (server != null) {
            node.metrics(server.registry());
        }
        return node.start();
    }
}
