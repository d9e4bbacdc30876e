package dev.saddleback.internal.questions;

import dev.saddleback.internal.model.Player;

/** Which problem the interior method is given: the user's, or one that always has a solution and tests the user's. */
public enum Formulation {
    PRESOLVED,
    AS_WRITTEN,
    /** The least sum of the rows' misses. */
    FEASIBILITY,
    /** The direction along which the objective improves fastest without end, for either player. */
    MIN_RAY,
    MAX_RAY,
    /** A direction that costs nothing, and along which exp and softplus terms fade. */
    MIN_FADING,
    MAX_FADING;

    public boolean isTest() {
        return this != PRESOLVED && this != AS_WRITTEN;
    }

    /** Whether its variables are a direction of {@link #player}. */
    public boolean isDirection() {
        return isTest() && this != FEASIBILITY;
    }

    public Player player() {
        return this == MAX_RAY || this == MAX_FADING ? Player.MAX : Player.MIN;
    }
}
