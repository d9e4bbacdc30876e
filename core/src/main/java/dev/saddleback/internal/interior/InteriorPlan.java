package dev.saddleback.internal.interior;

import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.rounds.Block;
import dev.saddleback.internal.rounds.Decisions;
import dev.saddleback.internal.rounds.Operation;
import dev.saddleback.internal.rounds.Recipe;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Flaw;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.Range;
import dev.saddleback.internal.scenarios.Survey;
import java.util.Arrays;

/** What all blocks share in the interior method: the standard form, its symbolic factors, and its scaled formulas. */
public final class InteriorPlan {
    /** The parts that no scaling changes. */
    public static final class Structure {
        final StandardForm form;
        final Elimination elimination;
        private final Recipe recipe;

        public Structure(Recipe recipe, boolean elastic) {
            this.recipe = recipe;
            form = new StandardForm(recipe.stage(), elastic, recipe.hasJavaTerm(), new int[0]);
            elimination = new Elimination(form.pattern, form.size, form.variables);
        }

        /** The survey that scaling needs. It also tells the doubles a scenario takes, and the cost of a factorisation. */
        public Survey survey() {
            Loader loader = new Loader(recipe, form.formulas(), false);
            long storage = 2
                    + loader.storage()
                    + Iterate.storage(form)
                    + Direction.storage(form, elimination)
                    + (form.curved ? form.lifted + form.changing.cardinality() : 0);
            return new Survey(loader, false, (double) storage, elimination.factorCost());
        }
    }

    final StandardForm form;
    final Elimination elimination;
    final Scale scale;
    private final Loader loader;

    /** @param settings as {@link #settings} gives them */
    public InteriorPlan(Structure structure, double[] settings) {
        form = structure.form;
        elimination = structure.elimination;
        scale = new Scale(Arrays.copyOfRange(settings, 3, settings.length), settings[2]);
        loader = new Loader(structure.recipe, form.formulas(scale, settings[1]), false);
    }

    /** The argument of {@link Operation#BUILD_INTERIOR}. */
    static double[] settings(boolean elastic, double pull, Scale scale) {
        double[] settings = new double[3 + scale.units().length];
        settings[0] = elastic ? 1 : 0;
        settings[1] = pull;
        settings[2] = scale.objective();
        System.arraycopy(scale.units(), 0, settings, 3, scale.units().length);
        return settings;
    }

    public static boolean isElastic(double[] settings) {
        return settings[0] != 0;
    }

    /** The same settings for the test of feasibility. */
    public static double[] elastic(double[] settings) {
        double[] changed = settings.clone();
        changed[0] = 1;
        return changed;
    }

    /**
     * Loads a block.
     *
     * @throws Flaw if a scenario is not convex-concave, or has bounds that cross
     */
    public Block build(Range range, Scratch scratch) {
        Batch batch = load(range, scratch).retained();
        Values limits = form.parts(batch.values()).limits();
        for (int k = 1; k < form.bounds.size(); k++) {
            int j = form.bounds.get(k).variable();
            for (int s = 0; form.bounds.get(k - 1).variable() == j && s < batch.count(); s++) {
                if (cross(limits, k, s)) {
                    double unit = scale.units()[j];
                    throw new Flaw(
                            Flaw.Kind.INFEASIBLE,
                            batch.scenarios()[s],
                            "is infeasible: the lower bound of " + form.names.get(j) + ", " + limits.at(k - 1, s) * unit
                                    + ", is above its upper bound, " + limits.at(k, s) * unit);
                }
            }
        }
        return new InteriorBlock(this, batch);
    }

    /** Whether upper bound k is below the lower bound before it. */
    static boolean cross(Values limits, int k, int lane) {
        return limits.at(k - 1, lane) - limits.at(k, lane) > 1e-12 * (1 + Math.abs(limits.at(k, lane)));
    }

    Batch load(Range range, Scratch scratch) {
        return loader.load(range, scratch);
    }

    Kkt system(Batch batch) {
        return new Kkt(form, scale, batch.values(), batch.smooth(), batch.count());
    }

    /** A first stage in the user's units, as the linked variables are scaled. */
    double[] scaled(double[] first) {
        double[] scaled = first.clone();
        for (int c = 0; c < form.linked.length; c++) {
            scaled[form.linked[c]] /= scale.units()[form.size + c];
        }
        return scaled;
    }

    /** Copies one lane's answer, in the user's units. */
    void report(Iterate at, double objective, int lane, Decisions decisions) {
        decisions.values()[lane] = objective / scale.objective();
        for (int j = 0; j < form.own; j++) {
            decisions.variables()[j][lane] = at.v[j][lane] * scale.units()[j];
        }
    }
}
