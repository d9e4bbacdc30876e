package dev.saddleback;

/**
 * The sizes that all scenarios of a second stage share.
 *
 * @param minVariables the length of x2
 * @param maxVariables the length of y2
 * @param minRows the rows of T x1 + W x2 &lt;= h
 * @param maxRows the rows of A y1 + B y2 &lt;= c
 * @param minEqualities how many of the min player's rows, from the top, are equalities
 * @param maxEqualities the same for the max player
 * @param smooth whether scenarios may add a {@link SmoothFunction} to F2
 */
public record Shape(
        int minVariables,
        int maxVariables,
        int minRows,
        int maxRows,
        int minEqualities,
        int maxEqualities,
        boolean smooth) {
    public Shape {
        if (minVariables < 0
                || maxVariables < 0
                || minEqualities < 0
                || maxEqualities < 0
                || minEqualities > minRows
                || maxEqualities > maxRows) {
            throw new InvalidInputException("A second stage cannot have " + minVariables + " and " + maxVariables
                    + " variables, " + minRows + " and " + maxRows + " rows, and " + minEqualities + " and "
                    + maxEqualities
                    + " equalities. Give sizes of 0 or more, and no more equalities than rows.");
        }
    }

    /** A quadratic second stage with inequalities alone, as in the paper. */
    public static Shape of(int minVariables, int maxVariables, int minRows, int maxRows) {
        return new Shape(minVariables, maxVariables, minRows, maxRows, 0, 0, false);
    }

    /** The same, with each player's first rows as equalities. */
    public Shape withEqualities(int min, int max) {
        return new Shape(minVariables, maxVariables, minRows, maxRows, min, max, smooth);
    }

    /** The same, with a smooth term in F2. */
    public Shape withSmoothTerm() {
        return new Shape(minVariables, maxVariables, minRows, maxRows, minEqualities, maxEqualities, true);
    }
}
