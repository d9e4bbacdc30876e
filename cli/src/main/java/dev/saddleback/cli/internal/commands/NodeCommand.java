package dev.saddleback.cli.internal.commands;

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

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Override
    public int run(Invocation invocation) {
        int count = EngineOptions.orCores(workers);
        Semaphore stop = new Semaphore(0);
        try (Node node = Node.start(network.settings(seeds), count)) {
            invocation.onInterrupt(stop::release);
            invocation.terminal().tell("Node " + node.address() + " is listening. Workers: " + count + ".");
            stop.acquireUninterruptibly();
        }
        return SOLVED;
    }
}
