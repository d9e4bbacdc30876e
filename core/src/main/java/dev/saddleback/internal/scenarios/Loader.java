package dev.saddleback.internal.scenarios;

import dev.saddleback.SmoothFunction;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Convexity;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.questions.Flaw;
import dev.saddleback.internal.questions.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Gives the values of some formulas for a block of scenarios, each of which is finite and convex-concave. */
public final class Loader {
    private static final int MOST_ATTEMPTS = 10_000;

    private final Recipe recipe;
    private final boolean strong;
    private final Convexity convexity;
    private final Tape tape;
    private final int wanted;
    private @Nullable InfiniteNumbers infinite;
    private volatile double[] lastProbabilities = {};

    /** @param strong whether a scenario must also be strongly convex-concave */
    public Loader(Recipe recipe, List<Formula> formulas, boolean strong) {
        this.recipe = recipe;
        this.strong = strong;
        List<Product> extra = recipe.scenarios() instanceof Scenarios.Callback callback
                ? new CallbackLayout(callback).smoothCurvature()
                : List.of();
        convexity = new Convexity(recipe.stage(), EnumSet.allOf(Player.class), strong, extra, !recipe.redraw());
        List<Formula> all = new ArrayList<>(formulas);
        all.addAll(convexity.formulas());
        tape = new Tape(all, recipe.scenarios());
        wanted = formulas.size();
    }

    /** At most this many doubles of each scenario differ from the others'. */
    public int storage() {
        return tape.storage();
    }

    /**
     * The scenarios of the range, with their values in scratch arrays.
     *
     * @throws FlawedScenario for the first that is not as convex-concave as it must be
     */
    public Batch load(ScenarioRange range, Scratch scratch) {
        int[] scenarios = new int[range.to() - range.from()];
        double[] weights = scratch.take();
        int n = range.weigh(scenarios, weights);
        double[] probabilities = shared(weights, n);
        scenarios = n < scenarios.length ? Arrays.copyOf(scenarios, n) : scenarios;
        List<SmoothFunction> smooth = new ArrayList<>();
        Draw draw =
                new Draw(n, scenarios, new int[n], scratch.words(), columns(range.data(), scenarios, smooth, scratch));
        int mark = scratch.mark();
        int redrawn = 0;
        while (true) {
            scratch.release(mark);
            double[] total = scratch.filled(0, n);
            Values values = tape.run(draw, total, scratch);
            if (!Double.isFinite(Lanes.largest(total, n))) {
                infinite().replace(values, range, draw, scratch);
            }
            Values curvature = values.slice(wanted, values.size());
            int[] failures = convexity.failures(curvature, strong, scratch, n);
            int first = firstFailure(failures);
            if (first >= 0) {
                int[] invalid = strong ? convexity.failures(curvature, false, scratch, n) : failures;
                if (firstFailure(invalid) < 0) {
                    throw flaw(Flaw.Kind.FLAT, range, scenarios[first], "strongly ", failures[first], "");
                }
                redrawn += redraw(range, draw, invalid);
            } else {
                return new Batch(scenarios, probabilities, values.slice(0, wanted), smooth, redrawn);
            }
        }
    }

    /** A copy of the probabilities. Blocks that have the same ones, as those of a sample do, share it. */
    private double[] shared(double[] weights, int n) {
        double[] last = lastProbabilities;
        if (!Arrays.equals(last, 0, last.length, weights, 0, n)) {
            last = Arrays.copyOf(weights, n);
            lastProbabilities = last;
        }
        return last;
    }

    /** Moves the invalid lanes to their next attempt, and returns for how many that is the first time. */
    private int redraw(ScenarioRange range, Draw draw, int[] invalid) {
        int fresh = 0;
        for (int s = 0; s < invalid.length; s++) {
            if (invalid[s] >= 0) {
                boolean drawn = recipe.scenarios() instanceof Scenarios.Drawn;
                if (!drawn || !recipe.redraw() || draw.attempts()[s] == MOST_ATTEMPTS) {
                    String remedy = !drawn
                            ? ". Correct or remove that scenario; only drawn ones can be replaced, by Settings.withRedraw(true)."
                            : recipe.redraw()
                                    ? " after " + MOST_ATTEMPTS
                                            + " attempts to redraw it. Correct the second-stage objective."
                                    : ". Correct the second-stage objective, or draw such scenarios again with Settings.withRedraw(true).";
                    throw flaw(Flaw.Kind.INVALID, range, draw.scenarios()[s], "", invalid[s], remedy);
                }
                fresh += draw.attempts()[s]++ == 0 ? 1 : 0;
            }
        }
        return fresh;
    }

    private FlawedScenario flaw(
            Flaw.Kind kind, ScenarioRange range, int scenario, String degree, int column, String remedy) {
        Variable variable = recipe.stage().variables().get(column);
        return new FlawedScenario(
                kind,
                range,
                scenario,
                "is not " + degree + "convex-concave: its objective is not " + degree
                        + (variable.player() == Player.MIN ? "convex" : "concave") + " in " + variable.name() + remedy);
    }

    private static int firstFailure(int[] failures) {
        for (int s = 0; s < failures.length; s++) {
            if (failures[s] >= 0) {
                return s;
            }
        }
        return -1;
    }

    private static IntFunction<double[]> columns(
            Scenarios data, int[] scenarios, List<SmoothFunction> smooth, Scratch scratch) {
        if (data instanceof Scenarios.Callback callback) {
            double[][] columns = new CallbackLayout(callback).read(scenarios, smooth, scratch);
            return column -> columns[column];
        }
        double[] lanes = scratch.take();
        return column -> {
            Scenarios.Table table = (Scenarios.Table) data;
            for (int s = 0; s < scenarios.length; s++) {
                lanes[s] = table.columns()[column][scenarios[s] - table.first()];
            }
            return lanes;
        };
    }

    private synchronized InfiniteNumbers infinite() {
        if (infinite == null) {
            infinite = new InfiniteNumbers(recipe);
        }
        return infinite;
    }
}
