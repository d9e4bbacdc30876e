package dev.saddleback.internal.rounds;

import dev.saddleback.Status;

/** Unwinds a method when its job ends early. The {@link Program} turns it into a result with the last point. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;
    private final String reason;

    public Stopped(Status status, String reason) {
        super(reason, null, false, false);
        this.status = status;
        this.reason = reason;
    }

    public Status status() {
        return status;
    }

    public String reason() {
        return reason;
    }
}
