package dev.saddleback.internal.cluster;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The nodes worth calling: the configured ones always, and those that others have named in the last ten minutes. A node
 * keeps its book when it restarts, and so finds the set again although its seeds may be gone.
 */
final class AddressBook {
    private static final long MEMORY_NANOS = 600_000_000_000L;

    private final Network network;
    private final List<String> configured;
    private final Map<String, Long> learnt = new LinkedHashMap<>();

    AddressBook(Network network) {
        this.network = network;
        configured = network.contacts().stream().map(Endpoint::toString).toList();
    }

    List<String> configured() {
        return configured;
    }

    /** Notes an address, and says whether it is new. */
    synchronized boolean learn(String address) {
        return !configured.contains(address)
                && network.allows(Endpoint.parse(address))
                && learnt.put(address, System.nanoTime()) == null;
    }

    synchronized List<String> all() {
        long now = System.nanoTime();
        learnt.values().removeIf(named -> now - named > MEMORY_NANOS);
        List<String> all = new ArrayList<>(configured);
        all.addAll(learnt.keySet());
        return all;
    }
}
