package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Vectors;
import java.util.Arrays;

/**
 * The units in which a stage is solved. All are powers of two, so scaling changes no digit.
 *
 * @param units of each unknown of the standard form, the border included
 * @param objective the factor on the objective
 */
public record Scale(double[] units, double objective) {
    public static Scale none(int unknowns) {
        return new Scale(Vectors.filled(unknowns, 1), 1);
    }

    public boolean sameAs(Scale other) {
        return objective == other.objective && Arrays.equals(units, other.units);
    }
}
