package dev.saddleback.internal.routing;

import dev.saddleback.events.Event;
import dev.saddleback.internal.protocol.Staffing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The sites that a job has, and how long it has gone with too few. */
final class Staff {
    /** Finding the nodes takes a moment, which is no news. */
    private static final int QUIET_TICKS = 4;

    private final Patience patience;
    private final Consumer<Event> events;
    private final List<Site> sites = new ArrayList<>();
    private final Map<String, String> losses = new TreeMap<>();
    private boolean begun;
    private int arrivals;
    private int ticksShort;

    Staff(Patience patience, Consumer<Event> events) {
        this.patience = patience;
        this.events = events;
    }

    List<Site> sites() {
        return sites;
    }

    void add(Staffing.Joined joined) {
        sites.removeIf(site -> site.name().equals(joined.site()));
        sites.add(new Site(joined, ++arrivals));
        losses.remove(joined.site());
        if (begun) {
            events.accept(new Event.NodeJoined(joined.site(), joined.workers()));
        }
        if (enough()) {
            begun = true;
            ticksShort = 0;
        }
    }

    void remove(Staffing.Left left) {
        sites.removeIf(site -> site.name().equals(left.site()));
        losses.put(left.site(), left.reason());
        events.accept(new Event.WorkerFailed(left.site(), left.reason()));
    }

    boolean enough() {
        return sites.size() >= wanted();
    }

    Call.Capacity capacity() {
        int workers = 0;
        long leanest = Long.MAX_VALUE;
        for (Site site : sites) {
            workers += site.workers();
            leanest = Math.min(leanest, site.memory() / site.workers());
        }
        // Shares go by cores, so the site with the least heap for each core fills up first.
        return new Call.Capacity(workers, leanest * workers);
    }

    /** Counts a tick of waiting, and gives the reason to fail once patience is spent. */
    Optional<String> keepWaiting() {
        ticksShort++;
        double limit = patience.forSites().toMillis() / 1000.0;
        double left = limit - ticksShort * (patience.tick().toMillis() / 1000.0);
        if (ticksShort == (begun ? 1 : QUIET_TICKS)) {
            events.accept(new Event.Waiting(sites.size(), wanted(), Math.max(0, left)));
        }
        if (left >= 0) {
            return Optional.empty();
        }
        StringBuilder reason = new StringBuilder(
                begun
                        ? "No node was left, and none came back within " + limit + " s."
                        : sites.size() + " of the " + wanted() + " nodes wanted were up after " + limit + " s.");
        losses.forEach((site, why) -> reason.append(" Node " + site + ": " + why + "."));
        return Optional.of(reason
                + " Check that the nodes run, that their addresses are spelt as they bind them, and that both sides"
                + " have the same TLS settings; or wait longer.");
    }

    private int wanted() {
        return begun ? 1 : patience.sites();
    }
}
