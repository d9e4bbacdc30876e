package dev.saddleback.internal.job;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Status;
import dev.saddleback.internal.questions.Built;
import dev.saddleback.internal.questions.Flaw;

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

    /** Whether only this attempt has failed, and another may go on. */
    public boolean isLocal() {
        return status == Status.NUMERICAL_ERROR || status == Status.ITERATION_LIMIT;
    }

    public String reason() {
        return reason;
    }

    /** What ends a job whose scenario has this flaw. */
    public static RuntimeException by(Flaw flaw) {
        return flaw.kind() == Flaw.Kind.INFEASIBLE
                ? new Stopped(
                        Status.INFEASIBLE,
                        "The problem has no solution, because " + flaw.description() + ". Correct one of them.")
                : new InvalidInputException(flaw.description());
    }

    /** Ends the job if loading its scenarios found a flaw. */
    public static void unlessSound(Built built) {
        if (built.flaw().isPresent()) {
            throw by(built.flaw().get());
        }
    }

    /**
     * The end of an unbounded problem.
     *
     * @param where empty, or such as {@code " in scenario 3"}
     */
    public static Stopped unbounded(String variable, String where, boolean upwards) {
        return new Stopped(
                Status.UNBOUNDED,
                "The problem is unbounded: the objective keeps improving as " + variable + where
                        + (upwards ? " rises" : " falls")
                        + " without limit. Bound it, or check the sign of its coefficients.");
    }
}
