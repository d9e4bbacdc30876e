package dev.saddleback.internal.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.engine.ActorSystems;
import dev.saddleback.internal.engine.Dispatchers;
import dev.saddleback.internal.protocol.Frame;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.remote.RemoteTransportException;

/** An actor system that listens on the network, and its way to send frames to others. */
final class Transport {
    /** The pace of all beats and probes. Time is counted in ticks, so a JVM that was paused suspects nobody. */
    static final Duration TICK = Duration.ofMillis(500);

    private static final String SYSTEM = "saddleback";
    private static final String DOOR = "frames";

    private final ActorSystem<?> system;
    private final String address;

    private Transport(ActorSystem<?> system) {
        this.system = system;
        address = nameOf(system.address());
    }

    /**
     * Starts a system whose guardian is the gateway. The guardian stops before remoting does, so its goodbyes get out.
     *
     * @param provider {@code remote} for a client, {@code cluster} for a node
     * @param arrival wraps each frame that arrives, for the gateway
     */
    static <G> ActorSystem<G> listen(
            Network network, String provider, Function<Transport, Behavior<G>> gateway, Function<Frame, G> arrival) {
        Behavior<G> guardian = Behaviors.setup(context -> gateway.apply(new Transport(context.getSystem())));
        try {
            ActorSystem<G> system = ActorSystems.networked(guardian, SYSTEM, settings(network, provider));
            relay(system, DOOR, arrival);
            return system;
        } catch (RemoteTransportException e) {
            throw new InvalidInputException(
                    "Cannot listen on " + network.bind()
                            + ": the port is taken, or the address is not this machine's. Give another with"
                            + " ClusterSettings.withBind.",
                    e);
        }
    }

    /** A named actor that wraps its messages for the gateway. */
    static <M, G> ActorRef<M> relay(ActorSystem<G> gateway, String name, Function<M, G> wrap) {
        return gateway.systemActorOf(
                Behaviors.receiveMessage(message -> {
                    gateway.tell(wrap.apply(message));
                    return Behaviors.same();
                }),
                name,
                Dispatchers.relaying(gateway));
    }

    static String nameOf(Address address) {
        return address.getHost().orElseThrow() + ":" + address.getPort().orElseThrow();
    }

    static Address addressOf(String name) {
        Endpoint endpoint = Endpoint.parse(name);
        return new Address("pekko", SYSTEM, endpoint.host(), endpoint.port());
    }

    ActorSystem<?> system() {
        return system;
    }

    /** This side's {@code HOST:PORT}. */
    String address() {
        return address;
    }

    ActorRef<Frame> gatewayAt(String name) {
        return ActorRefResolver.get(system).resolveActorRef(path(name));
    }

    /** Asks for a roster. Pekko quarantines a system that has ended, and only a selection reaches its successor. */
    void greet(String name) {
        system.classicSystem()
                .actorSelection(path(name))
                .tell(new Frame.Hello(address), org.apache.pekko.actor.ActorRef.noSender());
    }

    private static String path(String name) {
        return addressOf(name) + "/system/" + DOOR;
    }

    private static Config settings(Network network, String provider) {
        Tls tls = network.tls();
        Config settings = ConfigFactory.parseMap(Map.of(
                        "pekko.actor.provider",
                        provider,
                        "pekko.remote.artery.canonical.hostname",
                        network.self().host(),
                        "pekko.remote.artery.canonical.port",
                        network.self().port(),
                        "pekko.remote.artery.bind.hostname",
                        network.bind().host(),
                        "pekko.remote.artery.bind.port",
                        network.bind().port(),
                        "pekko.remote.artery.transport",
                        tls == null ? "tcp" : "tls-tcp"))
                .withFallback(ConfigFactory.parseResources(Transport.class, "transport.conf"));
        return tls == null
                ? settings
                : settings.withValue(
                        "pekko.remote.artery.ssl.config-ssl-engine", ConfigValueFactory.fromMap(tls.settings()));
    }
}
