package dev.saddleback.internal.methods.integers;

import org.jspecify.annotations.Nullable;

/** A part of the first stage: its parent's, with other bounds on one variable. Null is the whole. */
record Box(@Nullable Box parent, int column, double lower, double upper) {
    /** Narrows the bounds to the box. */
    static void apply(@Nullable Box box, double[] lower, double[] upper) {
        for (Box part = box; part != null; part = part.parent) {
            lower[part.column] = Math.max(lower[part.column], part.lower);
            upper[part.column] = Math.min(upper[part.column], part.upper);
        }
    }
}
