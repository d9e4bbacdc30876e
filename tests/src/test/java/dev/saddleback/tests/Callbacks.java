package dev.saddleback.tests;

import dev.saddleback.Problem;
import dev.saddleback.Scenario;
import dev.saddleback.ScenarioCallback;
import dev.saddleback.Shape;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/** A problem from Java code. Public, because a callback from another class loader uses it. */
public final class Callbacks {
    private static final SimpleMatrix ONE = SimpleMatrix.identity(1);
    private static final SimpleMatrix ZERO = new SimpleMatrix(1, 1);

    private Callbacks() {}

    /** Min over u <= x of u^2 / 2 - demand * u. */
    public static Scenario scenario(int index, double scale) {
        return new Scenario()
                .minObjective(ONE, ONE.scale(-scale * (index % 9 + 1)))
                .minRows(ONE.negative(), ONE, ZERO);
    }

    static Problem problem(ScenarioCallback callback) {
        double[] weights = new double[2000];
        Arrays.setAll(weights, index -> 1 + index % 4);
        return Problem.builder(1, 0)
                .minObjective(ONE, ZERO)
                .scenarios(weights, Shape.of(1, 0, 1, 0), callback)
                .build();
    }
}
