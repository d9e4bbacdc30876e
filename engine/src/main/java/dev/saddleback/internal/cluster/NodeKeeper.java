package dev.saddleback.internal.cluster;

import dev.saddleback.events.NodeStatus;
import dev.saddleback.internal.engine.ActorSystems;
import dev.saddleback.internal.engine.WarmUpThread;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.wire.Version;
import dev.saddleback.internal.workers.Resources;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.typed.ActorSystem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a node running. A member that was downed can join again only as a new actor system, so once it has ended
 * a thread starts a new one in its place. */
public final class NodeKeeper {
    private static final Logger LOG = LoggerFactory.getLogger(NodeKeeper.class);

    private final Network network;
    private final Resources resources;
    private final NodeJobs guests;
    private final String version;
    private final AddressBook book;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread thread;
    private volatile ActorSystem<NodeGateway.Command> system;

    private NodeKeeper(Network requested, Resources resources, String version) {
        this.resources = resources;
        guests = new NodeJobs(resources.metrics());
        this.version = version;
        book = new AddressBook(requested);
        system = serve(requested);
        network = requested.boundTo(Endpoint.parse(Transport.nameOf(system.address())));
        thread = new Thread(this::keep, "saddleback-node");
        thread.setDaemon(false);
    }

    public static NodeKeeper start(Network network, Resources resources) {
        return start(network, resources, Version.current());
    }

    static NodeKeeper start(Network network, Resources resources, String version) {
        NodeKeeper keeper = new NodeKeeper(network, resources, version);
        resources.metrics().watch(Metrics.Level.NODES, () -> Membership.up(keeper.system));
        keeper.thread.start();
        return keeper;
    }

    /** This node, and then the others that it knows of. */
    public List<NodeStatus> status(Duration patience) {
        return StatusPoll.ask(patience, request -> system.tell(new NodeGateway.Call(request)))
                .orElseGet(() -> List.of(StatusPoll.silent(address())));
    }

    public String address() {
        return network.self().toString();
    }

    /** The present actor system. */
    ActorSystem<?> system() {
        return system;
    }

    public void close() {
        closed.countDown();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private ActorSystem<NodeGateway.Command> serve(Network where) {
        return Transport.listen(
                where,
                "cluster",
                transport -> NodeGateway.create(transport, book, version, resources, guests),
                NodeGateway.Arrived::new);
    }

    private void keep() {
        WarmUpThread warming = WarmUpThread.start();
        try {
            while (!closed.await(Transport.TICK.toMillis(), TimeUnit.MILLISECONDS)) {
                if (system.whenTerminated().isCompleted()) {
                    restart();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            warming.close();
            resources.callbacks().close();
            ActorSystems.stop(system);
            resources.metrics().close();
        }
    }

    private void restart() {
        try {
            system = serve(network);
            resources.metrics().add(Metrics.Count.NODE_RESTARTS, 1);
            LOG.info("Node {} was down, and has restarted.", address());
        } catch (RuntimeException e) {
            LOG.warn("Node {} could not restart, and will try again: {}", address(), e.getMessage());
        }
    }
}
