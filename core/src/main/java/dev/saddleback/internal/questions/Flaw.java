package dev.saddleback.internal.questions;

/**
 * A scenario that a method cannot take.
 *
 * @param description such as {@code scenario 3 is not convex in u[2]}
 */
public record Flaw(Kind kind, String description) {
    /** From the mildest to the gravest. */
    public enum Kind {
        /** W or B lacks full row rank, so it needs the interior method. */
        RANK,
        /** It is not strongly convex-concave, so it needs the interior method. */
        FLAT,
        /** A lower bound lies above its upper bound. */
        INFEASIBLE,
        /** It is not convex-concave. */
        INVALID
    }
}
