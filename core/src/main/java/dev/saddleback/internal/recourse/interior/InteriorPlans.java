package dev.saddleback.internal.recourse.interior;

import dev.saddleback.internal.barrier.Border;
import dev.saddleback.internal.barrier.DerivedScale;
import dev.saddleback.internal.barrier.Direction;
import dev.saddleback.internal.barrier.FlatRounds;
import dev.saddleback.internal.barrier.Iterate;
import dev.saddleback.internal.barrier.Pace;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Ordering;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.questions.BuildInterior;
import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.Scale;
import dev.saddleback.internal.questions.WeighInterior;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The interior method's forms, orders and plans for one recipe. It is thread-safe, and makes each when first needed. */
public final class InteriorPlans {
    /**
     * One matrix to factor.
     *
     * @param joint whether the first stage moves too, so that a Schur complement is needed
     */
    private record Key(Formulation formulation, boolean joint) {}

    private record Scaled(Scale scale, InteriorPlan plan) {}

    private final Recipe recipe;
    private final Map<Formulation, StandardForm> forms = new EnumMap<>(Formulation.class);
    private final Map<Key, Border> borders = new HashMap<>();
    private final Map<Key, Ordering> orderings = new HashMap<>();
    private final Map<Key, Elimination> eliminations = new HashMap<>();
    private final Map<Key, Scaled> plans = new HashMap<>();
    private final Map<Formulation, WeighInterior.Costs> costs = new EnumMap<>(Formulation.class);
    private @Nullable Loader unscaled;

    public InteriorPlans(Recipe recipe) {
        this.recipe = recipe;
    }

    /** Does a short piece of the search for a formulation's order of pivots, and tells whether that is found. */
    public synchronized boolean prepare(Formulation formulation, boolean joint) {
        Key key = new Key(formulation, joint);
        if (eliminations.containsKey(key)) {
            return true;
        }
        StandardForm form = form(formulation);
        Ordering ordering = orderings.computeIfAbsent(
                key, absent -> new Ordering(border(key).pattern(), form.size, form.variables, form.fixed(!joint)));
        if (!ordering.advance()) {
            return false;
        }
        eliminations.put(key, new Elimination(ordering));
        orderings.remove(key);
        return true;
    }

    /** Loads the unscaled numbers of the stage as written. */
    public synchronized Loader unscaled() {
        if (unscaled == null) {
            unscaled = new Loader(recipe, form(Formulation.AS_WRITTEN).formulas(), false);
        }
        return unscaled;
    }

    public synchronized WeighInterior.Costs weigh(Formulation formulation) {
        return costs.computeIfAbsent(formulation, absent -> {
            StandardForm form = form(formulation);
            Elimination elimination = elimination(new Key(formulation, true));
            long storage = 2
                    + unscaled().storage()
                    + Iterate.storage(form)
                    + Pace.STORAGE
                    + (isFlat(form) ? FlatRounds.storage(form, elimination) : Direction.storage(form, elimination))
                    + (form.curved ? form.lifted + form.changing.cardinality() : 0);
            return new WeighInterior.Costs(storage, elimination.factorCost());
        });
    }

    /** Loads a block of the whole problem. */
    public InteriorBlock build(BuildInterior settings, ScenarioRange range, Scratch scratch) {
        InteriorPlan plan = plan(settings.formulation(), true, settings.scale());
        return new InteriorBlock(
                this, plan, settings, range, plan.load(range, scratch).retained(), scratch);
    }

    boolean hasJavaTerm() {
        return recipe.hasJavaTerm();
    }

    /** The scale is that of the stage as written. */
    synchronized InteriorPlan plan(Formulation formulation, boolean joint, Scale scale) {
        Key key = new Key(formulation, joint);
        Scaled last = plans.get(key);
        if (last == null || !last.scale.sameAs(scale)) {
            StandardForm form = form(formulation);
            Scale own = DerivedScale.of(form, form(Formulation.AS_WRITTEN), scale);
            last = new Scaled(
                    scale,
                    new InteriorPlan(
                            form, border(key), elimination(key), own, new Loader(recipe, form.formulas(own), false)));
            plans.put(key, last);
        }
        return last.plan;
    }

    /** Whether a block keeps each of its scenarios in flat arrays. */
    boolean isFlat(StandardForm form) {
        return FlatRounds.suit(form, recipe.lanes());
    }

    private Border border(Key key) {
        StandardForm form = form(key.formulation);
        return borders.computeIfAbsent(key, absent -> key.joint ? Border.of(form) : new Border.Linked(form));
    }

    private Elimination elimination(Key key) {
        Elimination found = eliminations.get(key);
        while (found == null) {
            prepare(key.formulation, key.joint);
            found = eliminations.get(key);
        }
        return found;
    }

    private StandardForm form(Formulation formulation) {
        return forms.computeIfAbsent(formulation, absent -> StandardForm.second(recipe, formulation));
    }
}
