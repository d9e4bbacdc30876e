package dev.saddleback.cli.internal.commands;

import dev.saddleback.InvalidInputException;
import dev.saddleback.engine.ClusterSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where this process listens in a cluster, and how the connections are secured. */
final class NetworkOptions {
    static final Map<String, String> TWINS = Map.of(
            "ClusterSettings.withBind", "--bind",
            "ClusterSettings.withTls", "--keystore and --truststore",
            "ClusterSettings.withInsecure", "--insecure");

    /** In the environment, because arguments are visible to every user of the machine. */
    private static final String PASSWORD = "SADDLEBACK_TLS_PASSWORD";

    @Option(
            names = "--bind",
            order = 64,
            paramLabel = "HOST:PORT",
            description = "The address of this process in the cluster (default: a free port on loopback).")
    @Nullable
    String bind;

    @Option(
            names = "--keystore",
            order = 65,
            paramLabel = "FILE",
            description = "This process's key, for mutual TLS. The password is read from " + PASSWORD + ".")
    @Nullable
    Path keyStore;

    @Option(
            names = "--truststore",
            order = 66,
            paramLabel = "FILE",
            description = "The certificates to trust, for mutual TLS.")
    @Nullable
    Path trustStore;

    @Option(names = "--insecure", order = 67, description = "Allow addresses beyond loopback without TLS.")
    boolean insecure;

    /** The first of these options that was given. */
    Optional<String> given() {
        return Stream.of(
                        bind != null ? "--bind" : null,
                        keyStore != null ? "--keystore" : null,
                        trustStore != null ? "--truststore" : null,
                        insecure ? "--insecure" : null)
                .filter(Objects::nonNull)
                .findFirst();
    }

    List<Path> files() {
        return keyStore == null || trustStore == null ? List.of() : List.of(keyStore, trustStore);
    }

    ClusterSettings settings(List<String> seeds) {
        ClusterSettings settings =
                ClusterSettings.of(seeds.stream().map(String::strip).toList());
        if (bind != null) {
            settings = settings.withBind(bind);
        }
        if (keyStore == null && trustStore == null) {
            return settings.withInsecure(insecure);
        }
        if (keyStore == null || trustStore == null) {
            throw new InvalidInputException("Mutual TLS needs both --keystore and --truststore. Add the other.");
        }
        if (insecure) {
            throw new InvalidInputException("--insecure does not apply with --keystore. Give one or the other.");
        }
        String password = System.getenv(PASSWORD);
        if (password == null) {
            throw new InvalidInputException("The password of " + keyStore
                    + " is missing. Put it in the environment variable " + PASSWORD + ".");
        }
        return settings.withTls(keyStore, trustStore, password.toCharArray());
    }
}
