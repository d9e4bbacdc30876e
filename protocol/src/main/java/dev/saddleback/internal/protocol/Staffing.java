package dev.saddleback.internal.protocol;

import org.apache.pekko.actor.typed.ActorRef;

/** From a pool of workers to a router: which sites, local or remote, work for its job. These never leave the JVM. */
public sealed interface Staffing {
    /** The name of the site that is the engine's own JVM. */
    String LOCAL = "local";

    /** The bytes of a site's heap that its JVM needs beside the scenarios. */
    long WORKING_ROOM = 24_000_000;

    /** Asks a pool for workers. They are dismissed when {@code reports} stops. */
    record Hire(long job, ActorRef<Staffing> staffing, ActorRef<Reply> reports) {}

    /** A site takes orders. Its heap is {@code memory} bytes. */
    record Joined(String site, int workers, long memory, ActorRef<Order> crew) implements Staffing {}

    /** A site is gone with all its shards, or was turned away. */
    record Left(String site, String reason) implements Staffing {}

    /** No site will ever come. */
    record Hopeless(String reason) implements Staffing {}
}
