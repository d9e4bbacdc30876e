package dev.saddleback.internal.cluster;

import dev.saddleback.internal.engine.Dispatchers;
import dev.saddleback.internal.engine.Systems;
import dev.saddleback.internal.engine.Warming;
import dev.saddleback.internal.wire.Version;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.typed.ActorSystem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a node running. Pekko ends the actor system of a downed member, so a thread starts a new one in its place. */
public final class Keeper {
    private static final Logger LOG = LoggerFactory.getLogger(Keeper.class);

    private final Network network;
    private final int workers;
    private final String version;
    private final AddressBook book;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread thread;
    private volatile ActorSystem<?> system;

    private Keeper(Network requested, int workers, String version) {
        this.workers = workers;
        this.version = version;
        book = new AddressBook(requested);
        system = serve(requested);
        network = requested.boundTo(Endpoint.parse(Transport.nameOf(system.address())));
        thread = new Thread(this::keep, "saddleback-node");
        thread.setDaemon(false);
    }

    public static Keeper start(Network network, int workers) {
        return start(network, workers, Version.current());
    }

    static Keeper start(Network network, int workers, String version) {
        Dispatchers.check(workers);
        Keeper keeper = new Keeper(network, workers, version);
        keeper.thread.start();
        return keeper;
    }

    public String address() {
        return network.bind().toString();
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

    private ActorSystem<?> serve(Network where) {
        return Transport.listen(
                where,
                "cluster",
                transport -> NodeGateway.create(
                        transport,
                        new Membership(transport, book, version, workers),
                        Dispatchers.workplace(transport.system(), workers)),
                NodeGateway.Arrived::new);
    }

    private void keep() {
        Warming warming = Warming.start();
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
            Systems.stop(system);
        }
    }

    private void restart() {
        try {
            system = serve(network);
            LOG.info("Node {} was down, and has restarted.", address());
        } catch (RuntimeException e) {
            LOG.warn("Node {} could not restart, and will try again: {}", address(), e.getMessage());
        }
    }
}
