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
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a node in a Pekko cluster with the others, which is how coordinators learn of it.
 *
 * <p>Every side of a split downs the rest and goes on. That is safe, because nodes share no state: all of it is the
 * coordinator's. But Pekko's members never again talk to those they have downed, and never change clusters. So a node
 * that is downed, is left without a majority, or meets a greater cluster, restarts once it has no job, and joins anew.
 */
final class Membership {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
    private static final int DOWN_TICKS = 10;
    private static final int JOIN_TICKS = 4;
    private static final int IDLE_TICKS = 6;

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
    private boolean cutOff;

    Membership(Transport transport, AddressBook book, String version, int workers) {
        this.transport = transport;
        this.book = book;
        this.version = version;
        this.workers = workers;
        cluster = Cluster.get(transport.system().classicSystem());
        List<String> seeds = book.configured();
        foundAt = seeds.isEmpty() || seeds.get(0).equals(transport.address()) ? FIRST_SEED_TICKS : OTHER_SEED_TICKS;
    }

    /** How many members of this system's cluster are up and within reach. */
    static long up(ActorSystem<?> system) {
        Cluster cluster = Cluster.get(system.classicSystem());
        ClusterEvent.CurrentClusterState state = cluster.state();
        long up = 0;
        for (Member member : state.getMembers()) {
            up += member.status().equals(MemberStatus.up())
                            && !state.getUnreachable().contains(member)
                    ? 1
                    : 0;
        }
        return cluster.isTerminated() ? 0 : up;
    }

    Frame.Roster roster() {
        List<String> members = new ArrayList<>();
        for (Member member : cluster.state().getMembers()) {
            if (!downed() && !member.status().equals(MemberStatus.down())) {
                members.add(Transport.nameOf(member.address()));
            }
        }
        List<String> others = book.all();
        others.removeAll(members);
        others.remove(transport.address());
        return new Frame.Roster(
                transport.address(), version, workers, Runtime.getRuntime().maxMemory(), since, members, others);
    }

    /** The node has had no job for the last {@code idleTicks}. */
    void tick(int idleTicks) {
        if (downed()) {
            cutOff = true;
        } else {
            stayInTouch();
        }
        if (cutOff && idleTicks >= IDLE_TICKS) {
            cutOff = false;
            LOG.info("Node {} was cut off from the others, and restarts to join them.", transport.address());
            transport.system().terminate();
        }
    }

    /** Acts on another node's roster. */
    void meet(Frame.Roster other) {
        if (!other.version().equals(version)) {
            refuse(other);
            return;
        }
        book.learn(other.from());
        Frame.Roster own = roster();
        if (downed() || own.members().contains(other.from())) {
            return;
        }
        if (RANK.compare(own, other) > 0) {
            // A node that has not joined anything has nothing to invite the other to.
            if (!own.members().isEmpty() && !other.members().contains(own.from())) {
                transport.gatewayAt(other.from()).tell(own);
            }
        } else if (!own.members().isEmpty()) {
            cutOff |= other.members().stream().noneMatch(own.members()::contains);
        } else if (!other.members().isEmpty()) {
            foundAt = ticks + OTHER_SEED_TICKS;
            join(other.from());
        }
    }

    /** Pekko ends the cluster of a member that was downed. Links do not need it, and go on. */
    private boolean downed() {
        return cluster.isTerminated();
    }

    private void stayInTouch() {
        Frame.Roster own = roster();
        if (++ticks >= foundAt && own.members().isEmpty()) {
            join(transport.address());
        }
        own.members().forEach(book::learn);
        own.others().forEach(transport::greet);
        downTheUnreachable(cluster.state());
    }

    private void refuse(Frame.Roster other) {
        if (strangers.add(other.from())) {
            LOG.warn(
                    "Node {} is refused: it runs Saddleback {}, and this node {}. Install the same version on both.",
                    other.from(),
                    other.version(),
                    version);
        }
    }

    private void join(String node) {
        if (ticks >= joinAgainAt) {
            joinAgainAt = ticks + JOIN_TICKS;
            cluster.join(Transport.addressOf(node));
        }
    }

    private void downTheUnreachable(ClusterEvent.CurrentClusterState state) {
        Set<Address> unreachable = new HashSet<>();
        for (Member member : state.getUnreachable()) {
            if (!member.status().equals(MemberStatus.down())) {
                unreachable.add(member.address());
            }
        }
        unreachableTicks.keySet().retainAll(unreachable);
        for (Address address : unreachable) {
            int silent = unreachableTicks.merge(address, 1, Integer::sum);
            // Judged early, because another member on this side may do the downing.
            cutOff |= silent >= DOWN_TICKS / 2
                    && 2 * state.getUnreachable().size() >= state.members().size();
            if (silent % DOWN_TICKS == 0) {
                LOG.info("Node {} is unreachable, and leaves the cluster.", Transport.nameOf(address));
                cluster.down(address);
            }
        }
    }
}
