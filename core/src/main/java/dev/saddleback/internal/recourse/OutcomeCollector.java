package dev.saddleback.internal.recourse;

import dev.saddleback.Status;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.NamedExpression;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.questions.Built;
import dev.saddleback.internal.questions.ListRecourse;
import dev.saddleback.internal.questions.OutcomeSums;
import dev.saddleback.internal.questions.OutcomeSums.Bins;
import dev.saddleback.internal.questions.OutcomeSums.Moments;
import dev.saddleback.internal.questions.OutcomeSums.Ranked;
import dev.saddleback.internal.questions.OutcomeSums.Unsolved;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.SumOutcomes;
import dev.saddleback.internal.questions.Sums;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Decisions;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Sums up, or lists, how a block's scenarios turn out at a fixed first stage. */
final class OutcomeCollector {
    private static final int BINS = 3000;
    private static final double BINS_PER_UNIT = 200;

    /** An inequality binds where its slack is below this share of its terms. */
    private static final double BINDING = 1e-6;

    private final Recipe recipe;
    private final List<Inequality> inequalities;
    private final Loader loader;

    OutcomeCollector(Recipe recipe) {
        this.recipe = recipe;
        inequalities = Inequality.of(recipe.stage());
        List<Formula> formulas = new ArrayList<>();
        for (Inequality row : inequalities) {
            formulas.add(row.limit());
            Collections.addAll(formulas, row.own().coefficients());
            Collections.addAll(formulas, row.linking().coefficients());
        }
        recipe.stage().expressions().forEach(expression -> formulas.addAll(expression.formulas()));
        loader = new Loader(recipe, formulas, false);
    }

    OutcomeSums sum(SumOutcomes question, ScenarioRange range, Decisions decisions, Scratch scratch) {
        Batch batch = loader.load(range, scratch);
        double[] weights = scratch.filled(0, batch.count());
        Unsolved infeasible = Unsolved.NONE;
        Unsolved failed = Unsolved.NONE;
        Moments byProbability = Moments.NONE;
        Moments bySquare = Moments.NONE;
        Bins batches = Bins.empty(OutcomeSums.MOST_BATCHES);
        Bins histogram = Bins.empty(BINS);
        List<Ranked> worst = List.of();
        for (int s = 0; s < batch.count(); s++) {
            int scenario = batch.scenarios()[s];
            if (decisions.statuses()[s] == Status.INFEASIBLE) {
                infeasible = infeasible.plus(new Unsolved(1, List.of(scenario)));
            } else if (decisions.statuses()[s] != Status.SOLVED) {
                failed = failed.plus(new Unsolved(1, List.of(scenario)));
            } else {
                double p = batch.probabilities()[s];
                double d = decisions.values()[s] - question.centre();
                double place = squashed(d / question.spread());
                weights[s] = p;
                byProbability = byProbability.plus(Moments.of(p, d));
                bySquare = bySquare.plus(Moments.of(p * p, d));
                add(batches, recipe.scenarios() instanceof Scenarios.Drawn drawn ? drawn.batchOf(scenario) : 0, p, d);
                add(histogram, (int) Math.max(0, Math.min(BINS - 1, BINS / 2.0 + BINS_PER_UNIT * place)), p, d);
                double badness = question.highIsBad() ? place : -place;
                if (worst.size() < Sums.MOST_LISTED
                        || badness > worst.get(worst.size() - 1).badness()) {
                    worst = Sums.leading(
                            worst, List.of(new Ranked(scenario, decisions.values()[s], badness)), Ranked.WORST_FIRST);
                }
            }
        }
        return new OutcomeSums(
                Built.SOUND,
                batch.count() - infeasible.count() - failed.count(),
                infeasible,
                failed,
                byProbability,
                bySquare,
                batches,
                histogram,
                worst,
                binding(question.first(), batch, decisions.variables(), weights, scratch));
    }

    ListRecourse.Listing list(double[] first, ScenarioRange range, Decisions decisions, Scratch scratch) {
        Batch batch = loader.load(range, scratch);
        double[][] shown = shown(first, batch, decisions.variables(), scratch);
        List<ListRecourse.Entry> entries = new ArrayList<>();
        for (int s = 0; s < batch.count(); s++) {
            boolean solved = decisions.statuses()[s] == Status.SOLVED;
            double[] values = new double[shown.length];
            for (int j = 0; j < values.length; j++) {
                values[j] = solved ? shown[j][s] + 0.0 : Double.NaN;
            }
            int scenario = batch.scenarios()[s];
            entries.add(new ListRecourse.Entry(
                    scenario + 1,
                    range.data().label(scenario),
                    batch.probabilities()[s],
                    solved ? decisions.values()[s] : Double.NaN,
                    values));
        }
        return new ListRecourse.Listing(entries);
    }

    private static void add(Bins bins, int bin, double p, double d) {
        bins.probability()[bin] += p;
        bins.shift()[bin] += p * d;
    }

    private double[] binding(double[] first, Batch batch, double[][] z, double[] weights, Scratch scratch) {
        double[] binding = new double[inequalities.size()];
        int n = batch.count();
        Values values = batch.values();
        double[] slack = scratch.take();
        double[] terms = scratch.take();
        double[] term = scratch.take();
        // A bound at 0 has no terms to compare with, so it is compared with the largest decision.
        double[] floor = scratch.filled(0, n);
        for (double[] variable : z) {
            Lanes.raise(floor, variable, n);
        }
        for (int r = 0, k = 0; r < inequalities.size(); r++) {
            Inequality row = inequalities.get(r);
            values.copyTo(slack, k++, n);
            Lanes.affine(terms, floor, 0.1, 0.1, n);
            for (int c = 0; c < row.own().size() + row.linking().size(); c++) {
                if (c < row.own().size()) {
                    values.productTo(term, k++, z[row.own().columns()[c]], n);
                } else {
                    Lanes.fill(term, 0, n);
                    values.addTo(
                            term,
                            k++,
                            first[row.linking().columns()[c - row.own().size()]],
                            n);
                }
                Lanes.addScaled(slack, term, -1, n);
                Lanes.addMagnitude(terms, term, n);
            }
            for (int s = 0; s < n; s++) {
                binding[r] += slack[s] <= BINDING * terms[s] ? weights[s] : 0;
            }
        }
        return binding;
    }

    /** The user's variables, and then the named expressions, whose numbers are the last of the batch. */
    private double[][] shown(double[] first, Batch batch, double[][] z, Scratch scratch) {
        Stage stage = recipe.stage();
        List<double[]> shown = new ArrayList<>();
        for (int j = 0; j < stage.size(); j++) {
            if (!stage.variables().get(j).helper()) {
                shown.add(z[j]);
            }
        }
        int n = batch.count();
        Values values = batch.values();
        int k = values.size()
                - stage.expressions().stream()
                        .mapToInt(one -> one.formulas().size())
                        .sum();
        for (NamedExpression expression : stage.expressions()) {
            double[] sum = scratch.take();
            values.copyTo(sum, k++, n);
            for (int j : expression.own().columns()) {
                values.addProductTo(sum, k++, z[j], 1, n);
            }
            for (int j : expression.linking().columns()) {
                values.addTo(sum, k++, first[j], n);
            }
            shown.add(sum);
        }
        return shown.toArray(double[][]::new);
    }

    /** Linear near 0 and logarithmic far out. */
    private static double squashed(double x) {
        return Math.copySign(StrictMath.log1p(Math.abs(x)), x);
    }
}
