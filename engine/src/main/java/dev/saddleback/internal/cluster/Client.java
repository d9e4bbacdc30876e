package dev.saddleback.internal.cluster;

import dev.saddleback.InvalidInputException;
import dev.saddleback.events.Event;
import dev.saddleback.events.NodeStatus;
import dev.saddleback.internal.engine.ActorSystems;
import dev.saddleback.internal.engine.NodeSet;
import dev.saddleback.internal.engine.Platform;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.protocol.Staffing;
import dev.saddleback.internal.routing.RouterTimeouts;
import dev.saddleback.internal.wire.Version;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;

/** An engine's side of the network. */
public final class Client implements NodeSet {
    private final Map<Long, Optional<Event.Iteration>> progress = new ConcurrentHashMap<>();
    private final ActorSystem<ClientGateway.Command> system;

    private Client(Network network, Metrics metrics, String version) {
        system = Transport.listen(
                network,
                "remote",
                transport -> ClientGateway.create(transport, new AddressBook(network), version, progress, metrics),
                ClientGateway.Arrived::new);
    }

    public static Platform connect(Network network, Metrics metrics) {
        return connect(network, metrics, Version.current());
    }

    static Platform connect(Network network, Metrics metrics, String version) {
        if (network.contacts().isEmpty()) {
            throw new InvalidInputException("The cluster has no address. Give HOST:PORT of at least one node.");
        }
        Client client = new Client(network, metrics, version);
        ActorRef<Staffing.Hire> pool = Transport.relay(client.system, "pool", ClientGateway.Hired::new);
        return new Platform(
                client.system,
                pool,
                RouterTimeouts.of(network.nodes(), network.patience()),
                client,
                () -> ActorSystems.stop(client.system));
    }

    @Override
    public List<NodeStatus> status(Duration patience) {
        return StatusPoll.ask(patience, request -> system.tell(new ClientGateway.Call(request)))
                .orElse(List.of());
    }

    @Override
    public void iterated(long job, Event.Iteration iteration) {
        progress.replace(job, Optional.of(iteration));
    }
}
