package dev.saddleback.internal.questions;

/** A scenario's callback threw, even an {@link Error}, or its data is not finite. The message names the scenario. */
public final class ScenarioException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean permanent;

    /** For a scenario, counted from 0, whose data is at fault. */
    public ScenarioException(int scenario, String problem) {
        this("scenario " + (scenario + 1), problem);
    }

    /** The same for one that is described so. */
    public ScenarioException(String scenario, String problem) {
        super(scenario + ": " + problem);
        permanent = true;
    }

    /** For a scenario whose code threw. */
    public ScenarioException(int scenario, Throwable cause) {
        super("scenario " + (scenario + 1) + " threw " + cause, cause);
        permanent = false;
    }

    /** Whether trying again cannot help. */
    public boolean permanent() {
        return permanent;
    }
}
