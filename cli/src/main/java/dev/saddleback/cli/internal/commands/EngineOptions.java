package dev.saddleback.cli.internal.commands;

import dev.saddleback.InvalidInputException;
import dev.saddleback.cli.internal.status.StatusServer;
import dev.saddleback.engine.ClusterSettings;
import dev.saddleback.engine.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a job runs: on this machine's cores or on a node set. */
final class EngineOptions {
    static final Map<String, String> TWINS = Map.of(
            "ClusterSettings.withNodes", "--nodes",
            "ClusterSettings.withWait", "--wait");

    @Option(names = "--workers", order = 60, paramLabel = "N", description = "Default: the number of cores.")
    @Nullable
    Integer workers;

    @Option(
            names = "--cluster",
            order = 61,
            split = ",",
            hideParamSyntax = true,
            paramLabel = "HOST:PORT,...",
            description = "Run on the node set that these nodes belong to.")
    List<String> cluster = new ArrayList<>();

    @Option(names = "--nodes", order = 62, paramLabel = "K", description = "Start once K nodes are up (default 1).")
    @Nullable
    Integer nodes;

    @Option(
            names = "--wait",
            order = 63,
            paramLabel = "SECONDS",
            description = "How long to wait for nodes, at the start or after losing them all.")
    @Nullable
    Double patience;

    @Mixin
    NetworkOptions network = new NetworkOptions();

    static int orCores(@Nullable Integer workers) {
        return Objects.requireNonNullElse(workers, Runtime.getRuntime().availableProcessors());
    }

    /** Starts the engine, and returns the exit status of the work done on it. */
    int run(Invocation invocation, ToIntFunction<Engine> work) {
        return run(invocation, Engine.builder(), work);
    }

    /** The same, with a status server if one is asked for. */
    int run(Invocation invocation, StatusOptions status, String title, ToIntFunction<Engine> work) {
        try (StatusServer server = status.open(network)) {
            if (server == null) {
                return run(invocation, work);
            }
            return run(invocation, Engine.builder().metrics(server.registry()), engine -> {
                status.show(server, title, engine, invocation.terminal());
                return work.applyAsInt(engine);
            });
        }
    }

    private int run(Invocation invocation, Engine.Builder builder, ToIntFunction<Engine> work) {
        if (cluster.isEmpty()) {
            Optional<String> needless =
                    nodes != null ? Optional.of("--nodes") : patience != null ? Optional.of("--wait") : network.given();
            if (needless.isPresent()) {
                throw new InvalidInputException(
                        needless.get() + " applies only to a node set. Leave it out, or add --cluster HOST:PORT.");
            }
            return work.applyAsInt(invocation.localEngine(builder.workers(orCores(workers))));
        }
        // Closed here, so that the nodes see this process leave and need not find it dead.
        try (Engine engine = builder.cluster(clusterSettings()).build()) {
            return work.applyAsInt(engine);
        }
    }

    private ClusterSettings clusterSettings() {
        if (workers != null) {
            throw new InvalidInputException(
                    "--workers does not apply with --cluster, where the nodes do the work. Give it to saddleback node.");
        }
        ClusterSettings settings = network.settings(cluster).withNodes(Objects.requireNonNullElse(nodes, 1));
        return patience == null ? settings : settings.withWait(OptionValues.duration("--wait", patience));
    }
}
