package dev.saddleback.engine;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.cluster.Endpoint;
import dev.saddleback.internal.cluster.Network;
import dev.saddleback.internal.cluster.Tls;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an engine or a node reaches the nodes. Immutable: each {@code with} method returns a changed copy.
 *
 * <p>Any address but loopback needs {@link #withTls} or {@link #withInsecure}.
 */
public final class ClusterSettings {
    private final List<Endpoint> contacts;
    private final Addresses own;
    private final int nodes;
    private final Duration patience;
    private final Security security;

    private record Addresses(Endpoint bind, @Nullable Endpoint advertise) {}

    private record Security(@Nullable Tls stores, boolean checksNames, boolean insecure) {}

    private ClusterSettings(List<Endpoint> contacts, Addresses own, int nodes, Duration patience, Security security) {
        this.contacts = contacts;
        this.own = own;
        this.nodes = nodes;
        this.patience = patience;
        this.security = security;
    }

    /**
     * With these {@code HOST:PORT} addresses of nodes, spelt as the nodes give them. One that answers is enough to find
     * the others. For a node they are its seeds, and may be none.
     */
    public static ClusterSettings of(List<String> hostPorts) {
        List<Endpoint> contacts =
                hostPorts.stream().map(Endpoint::parse).distinct().toList();
        return new ClusterSettings(
                contacts,
                new Addresses(Endpoint.ANY_LOOPBACK_PORT, null),
                1,
                Duration.ofSeconds(60),
                new Security(null, false, false));
    }

    /** A job begins once this many nodes are up, and then goes on with any number. Default: 1. */
    public ClusterSettings withNodes(int count) {
        if (count < 1) {
            throw new InvalidInputException("The number of nodes is " + count + ". Give 1 or more.");
        }
        return new ClusterSettings(contacts, own, count, patience, security);
    }

    /** The address to listen on, which the other side must be able to reach. Default: a free port on loopback. */
    public ClusterSettings withBind(String hostPort) {
        return new ClusterSettings(
                contacts, new Addresses(Endpoint.parse(hostPort), own.advertise()), nodes, patience, security);
    }

    /**
     * The address that others use, where it is not the one to listen on: in a container, or behind NAT. The address to
     * listen on then needs a fixed port, and may be {@code 0.0.0.0}.
     */
    public ClusterSettings withAdvertise(String hostPort) {
        return new ClusterSettings(
                contacts, new Addresses(own.bind(), Endpoint.parse(hostPort)), nodes, patience, security);
    }

    /** Mutual TLS, with a key store and a trust store in PKCS #12 that have the same password. */
    public ClusterSettings withTls(Path keyStore, Path trustStore, char[] password) {
        Tls stores = new Tls(keyStore, trustStore, new String(password), false);
        return with(new Security(stores, security.checksNames(), security.insecure()));
    }

    /** Under TLS, calls only those whose certificate names the host of their address. Default: off. */
    public ClusterSettings withVerifyHostnames(boolean value) {
        return with(new Security(security.stores(), value, security.insecure()));
    }

    /** Allows other addresses than loopback without TLS. Whoever can reach a node can then use it. Default: off. */
    public ClusterSettings withInsecure(boolean value) {
        return with(new Security(security.stores(), security.checksNames(), value));
    }

    /** How long a job waits for its nodes, at its start or after losing the last, before it fails. Default: 60 s. */
    public ClusterSettings withWait(Duration value) {
        if (value.isNegative() || value.isZero() || value.toDays() > 365) {
            throw new InvalidInputException(
                    "The wait for nodes is " + value.toSeconds() + " s. Give a time above 0, of at most a year.");
        }
        return new ClusterSettings(contacts, own, nodes, value, security);
    }

    Network network() {
        Tls stores = security.stores();
        if (stores == null && security.checksNames()) {
            throw new InvalidInputException("ClusterSettings.withVerifyHostnames checks certificates, and there are"
                    + " none. Leave it out, or add ClusterSettings.withTls.");
        }
        Tls tls = stores == null
                ? null
                : new Tls(stores.keyStore(), stores.trustStore(), stores.password(), security.checksNames());
        return new Network(contacts, own.bind(), own.advertise(), nodes, patience, tls, security.insecure());
    }

    private ClusterSettings with(Security other) {
        return new ClusterSettings(contacts, own, nodes, patience, other);
    }
}
