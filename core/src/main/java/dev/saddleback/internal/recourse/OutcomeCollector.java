package dev.saddleback.internal.recourse;

import dev.saddleback.Status;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.NamedExpression;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.questions.Built;
import dev.saddleback.internal.questions.DetailSums;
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
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Sums up, or lists, how a block's scenarios turn out at a fixed first stage. */
final class OutcomeCollector {
    private static final int BINS = 3000;
    private static final double BINS_PER_UNIT = 200;

    /** An inequality binds where its slack is below this share of its terms. */
    private static final double BINDING = 1e-6;

    /** Quantiles of variables come from this many scenarios, or fewer if they would hold more than so many numbers. */
    private static final int MOST_SAMPLED = 2000;

    private static final int MOST_SAMPLED_NUMBERS = 2_000_000;

    private final Recipe recipe;
    private final int[] constraints;
    private final List<Inequality> inequalities;
    private final Loader loader;

    OutcomeCollector(Recipe recipe) {
        this.recipe = recipe;
        constraints = recipe.stage().constraints();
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
                binding(question.first(), batch, decisions.variables(), weights, scratch),
                question.details()
                        ? details(
                                shown(question.first(), batch, decisions.variables(), scratch),
                                duals(decisions),
                                batch,
                                weights)
                        : DetailSums.NONE);
    }

    ListRecourse.Listing list(ListRecourse question, ScenarioRange range, Decisions decisions, Scratch scratch) {
        Batch batch = loader.load(range, scratch);
        double[][] shown = shown(question.first(), batch, decisions.variables(), scratch);
        double[][] duals = question.withDuals() ? duals(decisions) : new double[0][];
        List<ListRecourse.Entry> entries = new ArrayList<>();
        for (int s = 0; s < batch.count(); s++) {
            boolean solved = decisions.statuses()[s] == Status.SOLVED;

            int scenario = batch.scenarios()[s];
            entries.add(new ListRecourse.Entry(
                    scenario + 1,
                    range.data().label(scenario),
                    batch.probabilities()[s],
                    solved ? decisions.values()[s] : Double.NaN,
                    lane(shown, s, solved),
                    lane(duals, s, solved)));
        }
        return new ListRecourse.Listing(entries);
    }

    private static double[] lane(double[][] lanes, int s, boolean solved) {
        double[] values = new double[lanes.length];
        Arrays.setAll(values, j -> solved ? lanes[j][s] + 0.0 : Double.NaN);
        return values;
    }

    /** Those of the user's constraints; NaN where the method has given none. */
    private double[][] duals(Decisions decisions) {
        double[] unknown = Vectors.filled(recipe.lanes(), Double.NaN);
        return IntStream.of(constraints)
                .mapToObj(r -> r < decisions.duals().length ? decisions.duals()[r] : unknown)
                .toArray(double[][]::new);
    }

    /** A scenario joins the sample with a chance in proportion to its probability, decided by its number alone. */
    private DetailSums details(double[][] shown, double[][] duals, Batch batch, double[] weights) {
        int most = Math.max(1, Math.min(MOST_SAMPLED, MOST_SAMPLED_NUMBERS / (shown.length + 1)));
        double threshold = recipe.scenarios().count() <= most ? 0 : 1.0 / most;
        List<DetailSums.Sampled> sample = new ArrayList<>();
        for (int s = 0; s < batch.count(); s++) {
            if (weights[s] > threshold * new SplittableRandom(batch.scenarios()[s]).nextDouble()) {
                sample.add(new DetailSums.Sampled(Math.max(weights[s], threshold), lane(shown, s, true)));
            }
        }
        return new DetailSums(weighted(shown, weights, batch.count()), weighted(duals, weights, batch.count()), sample);
    }

    /** A lane without weight was not solved, and may hold anything. */
    private static double[] weighted(double[][] lanes, double[] weights, int n) {
        double[] sums = new double[lanes.length];
        for (int j = 0; j < sums.length; j++) {
            for (int s = 0; s < n; s++) {
                sums[j] += weights[s] > 0 ? weights[s] * lanes[j][s] : 0;
            }
        }
        return sums;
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
