package dev.saddleback.internal.questions;

/** A thread that wants to know whose code it is in, so that a callback that never returns can be named. */
public interface CallbackThread {
    /**
     * Comes before a scenario's own code, counted from 0.
     *
     * @throws ScenarioException if that code must not be called
     */
    void enter(int scenario);

    void leave();
}
