package dev.saddleback.internal.cluster;

import dev.saddleback.InvalidInputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cluster settings that are known to be safe and to fit together. Checking them opens no socket.
 *
 * @param advertise the address that others use, where it is not {@code bind}
 */
public record Network(
        List<Endpoint> contacts,
        Endpoint bind,
        @Nullable Endpoint advertise,
        int nodes,
        Duration patience,
        @Nullable Tls tls,
        boolean insecure) {
    public Network {
        Endpoint self = advertise == null ? bind : advertise;
        List<Endpoint> all = new ArrayList<>(List.of(bind, self));
        all.addAll(contacts);
        for (Endpoint endpoint : all) {
            if (!endpoint.loopback() && tls == null && !insecure) {
                throw new InvalidInputException(endpoint
                        + " is not a loopback address, and without TLS anyone who can reach it could read the data"
                        + " and use the nodes. Give a key store and a trust store for mutual TLS"
                        + " (ClusterSettings.withTls), or use ClusterSettings.withInsecure on a network that you"
                        + " trust.");
            }
        }
        for (Endpoint called : all.subList(1, all.size())) {
            if (called.wildcard()) {
                throw new InvalidInputException(called
                        + " is not an address that others can call back. Give the machine's own name or IP address;"
                        + " to listen on all of its addresses, give that with ClusterSettings.withAdvertise.");
            }
        }
        if (advertise != null && (advertise.port() == 0 || bind.port() == 0)) {
            throw new InvalidInputException("Calls to " + advertise + " could not be passed on to " + bind
                    + ", since port 0 is chosen anew at each start. Give a fixed port to both"
                    + " ClusterSettings.withAdvertise and ClusterSettings.withBind.");
        }
        for (Endpoint contact : contacts) {
            if (contact.port() == 0) {
                throw new InvalidInputException(contact + " names no port. Give the one that the node listens on.");
            }
            if (self.loopback() && !contact.loopback()) {
                throw new InvalidInputException("The node " + contact + " could not answer to the loopback address "
                        + self.host() + ". Give this machine's own address with ClusterSettings."
                        + (advertise == null ? "withBind." : "withAdvertise."));
            }
        }
        if (tls != null) {
            tls.check();
        }
    }

    /** The address that others use. */
    Endpoint self() {
        return advertise == null ? bind : advertise;
    }

    /** Whether an address that was learnt from others may be called. */
    boolean allows(Endpoint endpoint) {
        return endpoint.loopback() || !self().loopback();
    }

    /** The same on the port that was chosen for port 0. */
    Network boundTo(Endpoint endpoint) {
        return advertise == null ? new Network(contacts, endpoint, null, nodes, patience, tls, insecure) : this;
    }
}
