package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.ListNumbers;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.rewrites.ExtensiveForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Few scenarios as part of the first stage. Where a chain of rows, such as a store's hours, joins thousands of linked
 * variables, the Schur complement is dense although the whole problem is a narrow band. It is then solved as one.
 */
final class Folding {
    /** Folding pays from a Schur complement of this many entries on: that of 1,000 variables. */
    private static final long FEWEST_ENTRIES = 500_000;
    /** The band grows with the scenarios. These many, and this many variables and rows in all, are the most. */
    private static final int MOST_SCENARIOS = 100;

    private static final long MOST_UNKNOWNS = 3_000_000;
    /** About what an unknown takes, in doubles, beside its part of the band. */
    private static final int STORAGE = 120;

    /** Stands for the scenarios, of which none is left. */
    final SecondStage rest;

    private final Stage second;
    private final List<ExtensiveForm.Branch> branches = new ArrayList<>();

    /** Fetches the scenarios' numbers. */
    Folding(Workers workers) {
        Recipe recipe = workers.recipe();
        second = recipe.stage();
        workers.askEach(
                new ListNumbers(),
                listing -> listing.entries()
                        .forEach(entry -> branches.add(new ExtensiveForm.Branch(
                                " in " + recipe.scenarios().describe(entry.scenario()),
                                entry.probability(),
                                entry.numbers()))));
        rest = new SecondStage(new Workers(workers.session(), TwoStage.alone(Stage.NONE), false));
    }

    static boolean pays(SecondStage second) {
        Recipe recipe = second.workers.recipe();
        StandardForm form = second.form(Formulation.AS_WRITTEN);
        int count = recipe.scenarios().count();
        return count <= MOST_SCENARIOS
                && (long) count * form.size <= MOST_UNKNOWNS
                && (long) form.linked.length * form.linked.length >= 2 * FEWEST_ENTRIES
                && !recipe.hasJavaTerm()
                && second.complementEntries(Formulation.PRESOLVED) >= FEWEST_ENTRIES;
    }

    /** The doubles that a scenario takes. */
    static long storage(SecondStage second) {
        return (long) (STORAGE + second.workers.recipe().scenarios().count())
                * second.form(Formulation.AS_WRITTEN).size;
    }

    /** Both stages as one. The first has no term from Java. */
    FirstStage whole(FirstStage first) {
        Stage both = ExtensiveForm.of(first.stage(), second, branches);
        return new FirstStage(
                new Stage(List.copyOf(both.variables()), List.copyOf(both.rows()), both.objective()), JavaTerms.NONE);
    }

    /** A point of the whole as one of the first stage. */
    static Candidate unfolded(Candidate point, FirstStage whole, FirstStage first) {
        double[] own = Arrays.copyOf(point.point(), first.stage().size());
        return new Candidate(own, whole.value(point.point()) - first.value(own), point.residual(), point.prices());
    }
}
