package dev.saddleback.internal.routing;

import java.time.Duration;

/**
 * How long a router waits, and for what.
 *
 * @param sites how many sites a job needs to begin; after that one is enough
 * @param forSites how long a job waits while it has too few
 * @param tick a round that has been open for two ticks is asked again, and again at doubling intervals
 */
public record RouterTimeouts(int sites, Duration forSites, Duration tick) {
    public static final RouterTimeouts LOCAL = of(1, Duration.ofMinutes(10));

    public static RouterTimeouts of(int sites, Duration forSites) {
        return new RouterTimeouts(sites, forSites, Duration.ofMillis(500));
    }
}
