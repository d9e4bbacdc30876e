package dev.saddleback.internal.linear;

/** The {@link LinearSolver} could not be started, or has died. The message says so in sentences. */
public final class SolverFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SolverFailure(String message) {
        super(message);
    }
}
