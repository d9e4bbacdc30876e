package dev.saddleback.internal.scenarios;

import dev.saddleback.Status;
import java.util.Arrays;

/**
 * The solved second stages of a block.
 *
 * @param values psi2, by lane
 * @param variables by variable and lane
 * @param statuses of each lane: solved, infeasible, unbounded, or a numerical error
 * @param duals by row of the stage and lane: how fast psi2 grows with the side that binds, not scaled by probability;
 *     empty unless they were asked for
 * @param slopes by linked variable and lane, from the interior method alone: of psi2, or in an infeasible lane of its
 *     violation
 * @param violations of an infeasible lane, the least sum of its scaled rows' misses; infinite where bounds cross
 */
public record Decisions(
        double[] values,
        double[][] variables,
        Status[] statuses,
        double[][] duals,
        double[][] slopes,
        double[] violations) {
    public Decisions(double[] values, double[][] variables, Status[] statuses) {
        this(values, variables, statuses, new double[0][], new double[0][], new double[0]);
    }

    public Decisions withDuals(double[][] byRow) {
        return new Decisions(values, variables, statuses, byRow, slopes, violations);
    }

    public static Status[] allSolved(int lanes) {
        Status[] statuses = new Status[lanes];
        Arrays.fill(statuses, Status.SOLVED);
        return statuses;
    }
}
