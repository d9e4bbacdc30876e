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
            "ClusterSettings.withAdvertise", "--advertise",
            "ClusterSettings.withVerifyHostnames", "--verify-hostnames",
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
            names = "--advertise",
            order = 65,
            paramLabel = "HOST:PORT",
            description = "The address that others use, where it differs from --bind: in a container, or behind NAT.")
    @Nullable
    String advertise;

    @Option(
            names = "--keystore",
            order = 66,
            paramLabel = "FILE",
            description = "This process's key, for mutual TLS. The password is read from " + PASSWORD + ".")
    @Nullable
    Path keyStore;

    @Option(
            names = "--truststore",
            order = 67,
            paramLabel = "FILE",
            description = "The certificates to trust, for mutual TLS.")
    @Nullable
    Path trustStore;

    @Option(
            names = "--verify-hostnames",
            order = 68,
            description = "Under TLS, call only those whose certificate names the host of their address.")
    boolean verifyHostnames;

    @Option(names = "--insecure", order = 69, description = "Allow addresses beyond loopback without TLS.")
    boolean insecure;

    /** Whether the status server is beyond loopback, which is a use for {@link #insecure} in itself. */
    boolean exposesStatus;

    /** The first of these options that was given. */
    Optional<String> given() {
        return Stream.of(
                        bind != null ? "--bind" : null,
                        advertise != null ? "--advertise" : null,
                        verifyHostnames ? "--verify-hostnames" : null,
                        keyStore != null ? "--keystore" : null,
                        trustStore != null ? "--truststore" : null,
                        insecure && !exposesStatus ? "--insecure" : null)
                .filter(Objects::nonNull)
                .findFirst();
    }

    List<Path> files() {
        return keyStore == null || trustStore == null ? List.of() : List.of(keyStore, trustStore);
    }

    ClusterSettings settings(List<String> seeds) {
        ClusterSettings settings =
                ClusterSettings.of(seeds.stream().map(String::strip).toList()).withVerifyHostnames(verifyHostnames);
        if (bind != null) {
            settings = settings.withBind(bind);
        }
        if (advertise != null) {
            settings = settings.withAdvertise(advertise);
        }
        if (keyStore == null && trustStore == null) {
            return settings.withInsecure(insecure);
        }
        if (keyStore == null || trustStore == null) {
            throw new InvalidInputException("Mutual TLS needs both --keystore and --truststore. Add the other.");
        }
        if (insecure && !exposesStatus) {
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
