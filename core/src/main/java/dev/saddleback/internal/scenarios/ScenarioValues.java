package dev.saddleback.internal.scenarios;

import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Scenarios;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Evaluates formulas in scenarios that are drawn, enumerated or tabled, outside any job. */
public final class ScenarioValues {
    private static final int LANES = 64;

    private ScenarioValues() {}

    /** Hands over the values, in an array that is used again, for those of the first scenarios that can occur. */
    public static void forEach(
            List<Formula> formulas, Scenarios scenarios, int count, ObjIntConsumer<double[]> action) {
        Tape tape = new Tape(formulas, scenarios);
        Scratch scratch = new Scratch(LANES);
        int[] chosen = new int[LANES];
        double[] lanes = new double[LANES];
        double[] row = new double[formulas.size()];
        for (int from = 0; from < count; from += LANES) {
            int n = new ScenarioRange(scenarios, from, Math.min(count, from + LANES)).weigh(chosen, lanes);
            Draw draw = new Draw(n, chosen, new int[LANES], new long[LANES], column -> {
                Scenarios.Table table = (Scenarios.Table) scenarios;
                for (int s = 0; s < n; s++) {
                    lanes[s] = table.columns()[column][chosen[s] - table.first()];
                }
                return lanes;
            });
            int mark = scratch.mark();
            Values values = tape.run(draw, scratch.filled(0, n), scratch);
            for (int s = 0; s < n; s++) {
                for (int k = 0; k < row.length; k++) {
                    row[k] = values.at(k, s);
                }
                action.accept(row, chosen[s]);
            }
            scratch.release(mark);
        }
    }
}
