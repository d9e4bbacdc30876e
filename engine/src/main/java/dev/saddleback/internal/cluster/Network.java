package dev.saddleback.internal.cluster;

import dev.saddleback.InvalidInputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cluster settings that are known to be safe and to fit together. Checking them opens no socket. */
public record Network(
        List<Endpoint> contacts,
        Endpoint bind,
        int nodes,
        Duration patience,
        @Nullable Tls tls,
        boolean insecure) {
    public Network {
        List<Endpoint> all = new ArrayList<>(contacts);
        all.add(0, bind);
        for (Endpoint endpoint : all) {
            if (!endpoint.loopback() && tls == null && !insecure) {
                throw new InvalidInputException(endpoint
                        + " is not a loopback address, and without TLS anyone who can reach it could read the data"
                        + " and use the nodes. Give a key store and a trust store for mutual TLS"
                        + " (ClusterSettings.withTls), or use ClusterSettings.withInsecure on a network that you"
                        + " trust.");
            }
            if (endpoint.wildcard()) {
                throw new InvalidInputException(endpoint
                        + " is not an address that others can call back. Give the machine's own name or IP address.");
            }
        }
        for (Endpoint contact : contacts) {
            if (contact.port() == 0) {
                throw new InvalidInputException(contact + " names no port. Give the one that the node listens on.");
            }
            if (bind.loopback() && !contact.loopback()) {
                throw new InvalidInputException("The node " + contact + " could not answer to the loopback address "
                        + bind.host() + ". Give this machine's own address with ClusterSettings.withBind.");
            }
        }
        if (tls != null) {
            tls.check();
        }
    }

    /** Whether an address that was learnt from others may be called. */
    boolean allows(Endpoint endpoint) {
        return endpoint.loopback() || !bind.loopback();
    }

    Network boundTo(Endpoint endpoint) {
        return new Network(contacts, endpoint, nodes, patience, tls, insecure);
    }
}
