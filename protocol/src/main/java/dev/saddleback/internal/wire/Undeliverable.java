package dev.saddleback.internal.wire;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.protocol.Reply;
import java.util.function.Supplier;

/** A message could not be written or read. That ends its job, and leaves other jobs on the same link alone. */
public final class Undeliverable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long job;
    private final long round;

    private Undeliverable(long job, long round, Throwable cause) {
        super(describe(cause), cause);
        this.job = job;
        this.round = round;
    }

    /** Writes or reads a message of this job and round, and throws whatever goes wrong as one of these. */
    static <T> T guard(long job, long round, Supplier<T> coding) {
        try {
            return coding.get();
        } catch (RuntimeException | OutOfMemoryError thrown) {
            throw new Undeliverable(job, round, thrown);
        }
    }

    /** What the job's router should be told. */
    public Reply.Failure failure() {
        return new Reply.Failure(job, round, -1, Reply.Severity.FATAL, String.valueOf(getMessage()));
    }

    private static String describe(Throwable cause) {
        if (cause instanceof OutOfMemoryError) {
            return "A message between the coordinator and a node did not fit in a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB. Give Java a larger heap with -Xmx, or add nodes.";
        }
        return cause instanceof InvalidInputException
                ? String.valueOf(cause.getMessage())
                : "A message between the coordinator and a node could not be passed on: " + cause;
    }
}
