package dev.saddleback.internal.cluster;

import dev.saddleback.internal.protocol.Frame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.pekko.actor.Address;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a node in a Pekko cluster with the others, which is how coordinators learn of it.
 *
 * <p>Every side of a split downs the rest and goes on. That is safe, because nodes share no state: all of it is the
 * coordinator's. Nodes keep calling those they have lost, and when two clusters meet, the lesser one's nodes restart
 * and join the greater.
 */
final class Membership {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
    private static final int DOWN_TICKS = 10;

    /** The first seed founds a cluster if it finds none. Others do so only if that seed stays away. */
    private static final int FIRST_SEED_TICKS = 3;

    private static final int OTHER_SEED_TICKS = 30;

    /** The greater of two nodes is in the larger cluster, or else is the older. */
    private static final Comparator<Frame.Roster> RANK = Comparator.<Frame.Roster>comparingInt(
                    roster -> roster.members().size())
            .thenComparingLong(roster -> -roster.since())
            .thenComparing(Frame.Roster::from);

    private final Transport transport;
    private final Cluster cluster;
    private final AddressBook book;
    private final String version;
    private final int workers;
    private final long since = System.currentTimeMillis();
    private final Map<Address, Integer> unreachableTicks = new HashMap<>();
    private final Set<String> strangers = new HashSet<>();
    private int ticks;
    private int foundAt;
    private int joinAgainAt;

    Membership(Transport transport, AddressBook book, String version, int workers) {
        this.transport = transport;
        this.book = book;
        this.version = version;
        this.workers = workers;
        cluster = Cluster.get(transport.system().classicSystem());
        List<String> seeds = book.configured();
        foundAt = seeds.isEmpty() || seeds.get(0).equals(transport.address()) ? FIRST_SEED_TICKS : OTHER_SEED_TICKS;
    }

    Frame.Roster roster() {
        List<String> members = new ArrayList<>();
        for (Member member : cluster.state().getMembers()) {
            if (!member.status().equals(MemberStatus.down())) {
                members.add(Transport.nameOf(member.address()));
            }
        }
        return new Frame.Roster(
                transport.address(), version, workers, Runtime.getRuntime().maxMemory(), since, members);
    }

    void tick() {
        List<String> members = roster().members();
        if (++ticks >= foundAt && members.isEmpty()) {
            join(transport.address());
        }
        members.forEach(book::learn);
        for (String node : book.all()) {
            if (!members.contains(node) && !node.equals(transport.address())) {
                transport.greet(node);
            }
        }
        downTheUnreachable();
    }

    /** Acts on another node's roster. */
    void meet(Frame.Roster other) {
        if (!other.version().equals(version)) {
            if (strangers.add(other.from())) {
                LOG.warn(
                        "Node {} is refused: it runs Saddleback {}, and this node {}. Install the same version on both.",
                        other.from(),
                        other.version(),
                        version);
            }
            return;
        }
        book.learn(other.from());
        Frame.Roster own = roster();
        if (own.members().contains(other.from())) {
            return;
        }
        if (RANK.compare(own, other) > 0) {
            // A node that has not joined anything has nothing to invite the other to.
            if (!own.members().isEmpty() && !other.members().contains(own.from())) {
                transport.gatewayAt(other.from()).tell(own);
            }
        } else if (!other.members().isEmpty() && own.members().isEmpty()) {
            foundAt = ticks + OTHER_SEED_TICKS;
            join(other.from());
        } else if (!own.members().isEmpty() && other.members().stream().noneMatch(own.members()::contains)) {
            LOG.info("Restarting, to join the cluster of {}.", other.from());
            transport.system().terminate();
        }
    }

    private void join(String node) {
        if (ticks >= joinAgainAt) {
            joinAgainAt = ticks + 4;
            cluster.join(Transport.addressOf(node));
        }
    }

    private void downTheUnreachable() {
        Set<Address> unreachable = new HashSet<>();
        for (Member member : cluster.state().getUnreachable()) {
            if (!member.status().equals(MemberStatus.down())) {
                unreachable.add(member.address());
            }
        }
        unreachableTicks.keySet().retainAll(unreachable);
        for (Address address : unreachable) {
            if (unreachableTicks.merge(address, 1, Integer::sum) % DOWN_TICKS == 0) {
                LOG.info("Node {} is unreachable, and leaves the cluster.", Transport.nameOf(address));
                cluster.down(address);
            }
        }
    }
}
