package dev.saddleback.internal.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.engine.Dispatchers;
import dev.saddleback.internal.engine.Systems;
import dev.saddleback.internal.protocol.Frame;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.remote.RemoteTransportException;

/** An actor system that listens on the network, and sends frames to the gateways of others. */
final class Transport {
    /** The pace of all beats and probes. Time is counted in ticks, so a JVM that was paused suspects nobody. */
    static final Duration TICK = Duration.ofMillis(500);

    private static final String SYSTEM = "saddleback";
    private static final String GATEWAY = "gateway";

    private final ActorSystem<Void> system;
    private final String address;

    private Transport(ActorSystem<Void> system) {
        this.system = system;
        address = nameOf(system.address());
    }

    /** With the provider {@code remote} for a client, or {@code cluster} for a node. */
    static Transport open(Network network, String provider) {
        Config settings = ConfigFactory.parseMap(Map.of(
                        "pekko.actor.provider",
                        provider,
                        "pekko.remote.artery.canonical.hostname",
                        network.bind().host(),
                        "pekko.remote.artery.canonical.port",
                        network.bind().port(),
                        "pekko.remote.artery.transport",
                        network.tls() == null ? "tcp" : "tls-tcp"))
                .withFallback(ConfigFactory.parseResources(Transport.class, "transport.conf"));
        if (network.tls() != null) {
            settings = settings.withValue(
                    "pekko.remote.artery.ssl.config-ssl-engine",
                    ConfigValueFactory.fromMap(network.tls().settings()));
        }
        try {
            return new Transport(Systems.start(Behaviors.empty(), SYSTEM, settings));
        } catch (RemoteTransportException e) {
            throw new InvalidInputException(
                    "Cannot listen on " + network.bind()
                            + ": the port is taken, or the address is not this machine's. Give another with --bind.",
                    e);
        }
    }

    static String nameOf(Address address) {
        return address.getHost().orElseThrow() + ":" + address.getPort().orElseThrow();
    }

    static Address addressOf(String name) {
        Endpoint endpoint = Endpoint.parse(name);
        return new Address("pekko", SYSTEM, endpoint.host(), endpoint.port());
    }

    ActorSystem<Void> system() {
        return system;
    }

    /** This side's {@code HOST:PORT}. */
    String address() {
        return address;
    }

    ActorRef<Frame> gatewayAt(String name) {
        return ActorRefResolver.get(system).resolveActorRef(addressOf(name) + "/system/" + GATEWAY);
    }

    /** Hands every frame that arrives to the gateway. */
    <G> void deliverTo(ActorRef<G> gateway, Function<Frame, G> wrap) {
        relay(GATEWAY, gateway, wrap);
    }

    /** A named actor that wraps its messages for another. */
    <M, G> ActorRef<M> relay(String name, ActorRef<G> target, Function<M, G> wrap) {
        return system.systemActorOf(
                Behaviors.receiveMessage(message -> {
                    target.tell(wrap.apply(message));
                    return Behaviors.same();
                }),
                name,
                Dispatchers.relaying(system));
    }
}
