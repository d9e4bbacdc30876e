package dev.saddleback.internal.questions;

import java.util.Comparator;

/**
 * What stands out in a scenario, or in the first stage.
 *
 * @param scenario counted from 0; -1 for the first stage
 * @param size of its part in the trouble; for a variable that runs off, with the sign of its direction
 */
public record Suspect(int scenario, double size, String names) {
    public static final Comparator<Suspect> LARGEST_FIRST =
            Comparator.comparingDouble(suspect -> -Math.abs(suspect.size));
}
