package dev.saddleback.internal.model;

/** Who decides a variable. */
public enum Player {
    MIN,
    MAX;

    /** The factor that turns the objective into something this player minimises. */
    public int sign() {
        return this == MIN ? 1 : -1;
    }

    public String label() {
        return this == MIN ? "min" : "max";
    }
}
