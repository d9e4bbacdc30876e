package dev.saddleback.internal.recourse.interior;

import dev.saddleback.internal.barrier.Direction;
import dev.saddleback.internal.barrier.Iterate;
import dev.saddleback.internal.barrier.Kkt;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.questions.BuildInterior;
import dev.saddleback.internal.questions.Flaw;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.Scale;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Decisions;
import dev.saddleback.internal.scenarios.FlawedScenario;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.ScenarioRange;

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

        /** Loads the unscaled numbers. */
        public Loader loader() {
            return new Loader(recipe, form.formulas(), false);
        }

        /** The doubles that a scenario takes beyond its own numbers. */
        public long storage() {
            return 2
                    + Iterate.storage(form)
                    + Direction.storage(form, elimination)
                    + (form.curved ? form.lifted + form.changing.cardinality() : 0);
        }

        public double factorCost() {
            return elimination.factorCost();
        }
    }

    final StandardForm form;
    final Elimination elimination;
    final Scale scale;
    private final Loader loader;

    public InteriorPlan(Structure structure, BuildInterior settings) {
        form = structure.form;
        elimination = structure.elimination;
        scale = settings.scale();
        loader = new Loader(structure.recipe, form.formulas(scale, settings.pull()), false);
    }

    /**
     * Loads a block.
     *
     * @throws FlawedScenario if a scenario is not convex-concave, or has bounds that cross
     */
    public InteriorBlock build(ScenarioRange range, Scratch scratch) {
        Batch batch = load(range, scratch).retained();
        Values limits = form.parts(batch.values()).limits();
        for (int k = 1; k < form.bounds.size(); k++) {
            int j = form.bounds.get(k).variable();
            for (int s = 0; form.bounds.get(k - 1).variable() == j && s < batch.count(); s++) {
                if (cross(limits, k, s)) {
                    double unit = scale.units()[j];
                    throw new FlawedScenario(
                            Flaw.Kind.INFEASIBLE,
                            range,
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

    Batch load(ScenarioRange range, Scratch scratch) {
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
