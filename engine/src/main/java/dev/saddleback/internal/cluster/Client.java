package dev.saddleback.internal.cluster;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.engine.Platform;
import dev.saddleback.internal.engine.Systems;
import dev.saddleback.internal.protocol.Staffing;
import dev.saddleback.internal.routing.Patience;
import dev.saddleback.internal.wire.Version;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;

/** Sets up an engine's side of the network. */
public final class Client {
    private Client() {}

    public static Platform connect(Network network) {
        return connect(network, Version.current());
    }

    static Platform connect(Network network, String version) {
        if (network.contacts().isEmpty()) {
            throw new InvalidInputException("The cluster has no address. Give HOST:PORT of at least one node.");
        }
        ActorSystem<ClientGateway.Command> system = Transport.listen(
                network,
                "remote",
                transport -> ClientGateway.create(transport, new AddressBook(network), version),
                ClientGateway.Arrived::new);
        ActorRef<Staffing.Hire> pool = Transport.relay(system, "pool", ClientGateway.Hired::new);
        return new Platform(system, pool, Patience.of(network.nodes(), network.patience()), () -> Systems.stop(system));
    }
}
