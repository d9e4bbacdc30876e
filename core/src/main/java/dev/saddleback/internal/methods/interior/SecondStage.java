package dev.saddleback.internal.methods.interior;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Complement;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.Magnitudes;
import dev.saddleback.internal.questions.SurveyInterior;
import dev.saddleback.internal.questions.WeighInterior;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the coordinator knows of the scenarios: the forms that they share, their sizes, and what they cost. */
final class SecondStage {
    /** The most entries of a Schur complement: those of 5,000 variables that are all joined. */
    static final long MOST_ENTRIES = 12_500_000;

    final Workers workers;
    /** The typical sizes of the unscaled formulas of the form as written. */
    final Values sizes;

    final int redrawn;

    private final Map<Formulation, StandardForm> forms = new EnumMap<>(Formulation.class);
    private final Map<Formulation, int[][]> complements = new EnumMap<>(Formulation.class);
    private WeighInterior.@Nullable Costs costs;
    private @Nullable Folding folding;
    private final boolean folds;

    /** Surveys the scenarios. */
    SecondStage(Workers workers) {
        this.workers = workers;
        Magnitudes survey = workers.ask(new SurveyInterior());
        Stopped.unlessSound(survey.built());
        sizes = survey.typical(form(Formulation.AS_WRITTEN).formulas());
        redrawn = survey.built().redrawn();
        folds = Folding.pays(this);
    }

    /** The doubles that a scenario takes in a solve. */
    long storage() {
        return folds ? Folding.storage(this) : costs().storage();
    }

    /** The scenarios as part of the first stage, where that is faster. */
    Optional<Folding> folding() {
        if (folds && folding == null) {
            folding = new Folding(workers);
        }
        return Optional.ofNullable(folding);
    }

    StandardForm form(Formulation formulation) {
        return forms.computeIfAbsent(formulation, absent -> StandardForm.second(workers.recipe(), formulation));
    }

    WeighInterior.Costs costs() {
        if (costs == null) {
            complement(Formulation.PRESOLVED);
            costs = workers.ask(new WeighInterior(Formulation.PRESOLVED));
        }
        return costs;
    }

    /** At least as many entries as the Schur complement has below its diagonal. */
    long complementEntries(Formulation formulation) {
        return pattern(formulation).mostEntries();
    }

    /** For each linked variable, the later ones that the Schur complement joins it to. */
    int[][] complement(Formulation formulation) {
        return complements.computeIfAbsent(formulation, absent -> {
            Complement pattern = pattern(formulation);
            if (pattern.mostEntries() > MOST_ENTRIES) {
                throw new InvalidInputException(
                        "The second stage joins " + pattern.mostEntries()
                                + " pairs of first-stage variables through its rows, and the limit is " + MOST_ENTRIES
                                + ". Aggregate some of those variables, or use few enough scenarios to be solved as one problem: at most 100.");
            }
            return pattern.columns();
        });
    }

    private Complement pattern(Formulation formulation) {
        StandardForm form = form(formulation);
        return Complement.of(form.pattern, form.size, form.fixed(false));
    }
}
