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
    private final Endpoint bind;
    private final int nodes;
    private final Duration patience;
    private final @Nullable Tls tls;
    private final boolean insecure;

    private ClusterSettings(
            List<Endpoint> contacts, Endpoint bind, int nodes, Duration patience, @Nullable Tls tls, boolean insecure) {
        this.contacts = contacts;
        this.bind = bind;
        this.nodes = nodes;
        this.patience = patience;
        this.tls = tls;
        this.insecure = insecure;
    }

    /**
     * With these {@code HOST:PORT} addresses of nodes, spelt as the nodes bind them. One that answers is enough to find
     * the others. For a node they are its seeds, and may be none.
     */
    public static ClusterSettings of(List<String> hostPorts) {
        List<Endpoint> contacts =
                hostPorts.stream().map(Endpoint::parse).distinct().toList();
        return new ClusterSettings(contacts, Endpoint.ANY_LOOPBACK_PORT, 1, Duration.ofSeconds(60), null, false);
    }

    /** A job begins once this many nodes are up, and then goes on with any number. Default: 1. */
    public ClusterSettings withNodes(int count) {
        if (count < 1) {
            throw new InvalidInputException("The number of nodes is " + count + ". Give 1 or more.");
        }
        return new ClusterSettings(contacts, bind, count, patience, tls, insecure);
    }

    /** The address to listen on, which the other side must be able to reach. Default: a free port on loopback. */
    public ClusterSettings withBind(String hostPort) {
        return new ClusterSettings(contacts, Endpoint.parse(hostPort), nodes, patience, tls, insecure);
    }

    /** Mutual TLS, with a key store and a trust store in PKCS #12 that have the same password. */
    public ClusterSettings withTls(Path keyStore, Path trustStore, char[] password) {
        Tls stores = new Tls(keyStore, trustStore, new String(password));
        return new ClusterSettings(contacts, bind, nodes, patience, stores, insecure);
    }

    /** Allows other addresses than loopback without TLS. Whoever can reach a node can then use it. Default: off. */
    public ClusterSettings withInsecure(boolean value) {
        return new ClusterSettings(contacts, bind, nodes, patience, tls, value);
    }

    /** How long a job waits for its nodes, at its start or after losing the last, before it fails. Default: 60 s. */
    public ClusterSettings withWait(Duration value) {
        if (value.isNegative() || value.isZero() || value.toDays() > 365) {
            throw new InvalidInputException(
                    "The wait for nodes is " + value.toSeconds() + " s. Give a time above 0, of at most a year.");
        }
        return new ClusterSettings(contacts, bind, nodes, value, tls, insecure);
    }

    Network network() {
        return new Network(contacts, bind, nodes, patience, tls, insecure);
    }
}
