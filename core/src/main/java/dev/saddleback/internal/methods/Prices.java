package dev.saddleback.internal.methods;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.model.Stage;

/**
 * How fast the objective grows with each side that binds in stage 1, in the user's units and signs, for either player.
 * The rows and variables that a subproblem adds come after the problem's own.
 *
 * @param duals by row
 * @param reduced by variable, for its bounds
 */
public record Prices(double[] duals, double[] reduced) {
    /** Those of a point that is no solution. */
    public static final Prices NONE = new Prices(Lanes.SHARED, Lanes.SHARED);

    /** Whether they reach over all of the stage's rows and variables. */
    public boolean cover(Stage stage) {
        return duals.length >= stage.rows().size() && reduced.length >= stage.size();
    }
}
