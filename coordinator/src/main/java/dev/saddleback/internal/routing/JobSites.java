package dev.saddleback.internal.routing;

import dev.saddleback.events.Event;
import dev.saddleback.internal.protocol.Staffing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The sites that a job has, and how long it has gone with too few. */
final class JobSites {
    /** Finding the nodes takes a moment, which is no news. */
    private static final int QUIET_TICKS = 4;

    private final RouterTimeouts patience;
    private final Consumer<Event> events;
    private final List<Site> sites = new ArrayList<>();

    /** Sites that came while the job was running, and have yet to find room for a share. */
    private final List<Site> candidates = new ArrayList<>();

    private final Map<String, String> losses = new TreeMap<>();
    private boolean begun;
    private int arrivals;
    private int ticksShort;

    JobSites(RouterTimeouts patience, Consumer<Event> events) {
        this.patience = patience;
        this.events = events;
    }

    List<Site> sites() {
        return sites;
    }

    List<Site> candidates() {
        return candidates;
    }

    Optional<Site> numbered(int number) {
        return Stream.concat(sites.stream(), candidates.stream())
                .filter(site -> site.number == number)
                .findFirst();
    }

    /** Notes a site as a candidate. */
    Site meet(Staffing.Joined joined) {
        forget(joined.site());
        Site site = new Site(joined, ++arrivals);
        candidates.add(site);
        return site;
    }

    void enlist(Site site) {
        candidates.remove(site);
        site.queued = false;
        sites.add(site);
        losses.remove(site.name());
        if (begun) {
            events.accept(new Event.NodeJoined(site.name(), site.workers()));
        }
        if (enough()) {
            begun = true;
            ticksShort = 0;
        }
    }

    void remove(Staffing.Left left) {
        boolean worked = forget(left.site());
        losses.put(left.site(), left.reason());
        events.accept(new Event.WorkerFailed(left.site(), left.reason()));
        if (worked) {
            List.copyOf(candidates).forEach(this::enlist);
        }
    }

    boolean enough() {
        return sites.size() >= wanted();
    }

    RouterCall.Capacity capacity() {
        int workers = 0;
        long leanest = Long.MAX_VALUE;
        for (Site site : sites) {
            workers += site.workers();
            leanest = Math.min(leanest, site.memory() / site.workers());
        }
        // Shares go by cores, so the site with the least heap for each core fills up first.
        return new RouterCall.Capacity(workers, leanest * workers);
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
                + " Check that the nodes run, that their addresses are spelt as they give them, and that both sides"
                + " have the same TLS settings; or wait longer.");
    }

    private boolean forget(String name) {
        candidates.removeIf(site -> site.name().equals(name));
        return sites.removeIf(site -> site.name().equals(name));
    }

    private int wanted() {
        return begun ? 1 : patience.sites();
    }
}
