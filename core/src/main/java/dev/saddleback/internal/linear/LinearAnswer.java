package dev.saddleback.internal.linear;

/**
 * How a program's solve ended. The arrays are empty where it has none of them.
 *
 * @param bound no point has a lower objective
 * @param duals by row: how fast the objective grows with the side that binds
 * @param reduced the same by column, for its bounds
 */
public record LinearAnswer(
        Ending ending, double objective, double bound, double[] point, double[] duals, double[] reduced, byte[] basis) {
    /** A solver may say {@code UNBOUNDED} of a program that has no point; {@link CheckedSolve} does not. */
    public enum Ending {
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED,
        UNDECIDED
    }

    public static LinearAnswer of(Ending ending) {
        double bound = ending == Ending.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        return new LinearAnswer(
                ending, Double.POSITIVE_INFINITY, bound, new double[0], new double[0], new double[0], new byte[0]);
    }

    public boolean optimal() {
        return ending == Ending.OPTIMAL;
    }

    public LinearAnswer at(double[] other, double value) {
        return new LinearAnswer(ending, value, Math.min(bound, value), other, duals, reduced, basis);
    }

    public LinearAnswer above(double least) {
        return new LinearAnswer(ending, objective, Math.min(least, objective), point, duals, reduced, basis);
    }
}
