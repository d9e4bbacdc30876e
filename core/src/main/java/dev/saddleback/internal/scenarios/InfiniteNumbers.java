package dev.saddleback.internal.scenarios;

import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Coefficient;
import dev.saddleback.internal.model.Tolerance;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.ScenarioException;
import java.util.List;

/** Deals with a block in which some number is not finite: a side that sets no limit is fine, and all else an error. */
final class InfiniteNumbers {
    private final List<Coefficient> named;
    private final Tape tape;

    InfiniteNumbers(Recipe recipe) {
        named = Coefficient.of(recipe.stage());
        tape = new Tape(named.stream().map(Coefficient::formula).toList(), recipe.scenarios());
    }

    /**
     * Puts a far limit in the place of each infinite one.
     *
     * @throws ScenarioException if any other number is not finite
     */
    void replace(Values values, ScenarioRange range, Draw draw, Scratch scratch) {
        int mark = scratch.mark();
        Values own = tape.run(draw, scratch.take(), scratch);
        for (int s = 0; s < draw.count(); s++) {
            boolean unlimited = false;
            for (int k = 0; k < named.size(); k++) {
                double value = own.at(k, s);
                if (!Double.isFinite(value) && !(named.get(k).side() * value < 0)) {
                    throw error(range, draw, s, named.get(k).label().get() + " is " + value);
                }
                unlimited |= !Double.isFinite(value);
            }
            for (int k = 0; k < values.size(); k++) {
                double value = values.at(k, s);
                if (values.varies(k) && !Double.isFinite(value)) {
                    if (!unlimited || Double.isNaN(value)) {
                        throw error(range, draw, s, "its coefficients overflow");
                    }
                    values.lanes()[k][s] = Math.copySign(Tolerance.FAR, value);
                }
            }
        }
        scratch.release(mark);
    }

    private static ScenarioException error(ScenarioRange range, Draw draw, int lane, String what) {
        return new ScenarioException(
                range.data().describe(draw.scenarios()[lane]),
                what
                        + ". Every number must be finite, but for a side that sets no limit: look for a division by 0, a log or root of a negative number, or a distribution with invalid arguments.");
    }
}
