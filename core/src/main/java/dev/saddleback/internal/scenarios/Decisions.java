package dev.saddleback.internal.scenarios;

import dev.saddleback.Status;
import java.util.Arrays;

/**
 * The solved second stages of a block.
 *
 * @param values psi2, by lane
 * @param variables by variable and lane
 * @param statuses of each lane: solved, infeasible, or a numerical error
 */
public record Decisions(double[] values, double[][] variables, Status[] statuses) {
    public static Status[] allSolved(int lanes) {
        Status[] statuses = new Status[lanes];
        Arrays.fill(statuses, Status.SOLVED);
        return statuses;
    }
}
