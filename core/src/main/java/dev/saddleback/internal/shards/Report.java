package dev.saddleback.internal.shards;

import dev.saddleback.Status;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.NamedExpression;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.rounds.Decisions;
import dev.saddleback.internal.rounds.Effect;
import dev.saddleback.internal.rounds.Operation;
import dev.saddleback.internal.rounds.Recipe;
import dev.saddleback.internal.rounds.Request;
import dev.saddleback.internal.rounds.Tally;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Sums up how the scenarios turn out at a fixed first stage. The constants are places among the tally's sums. */
public final class Report {
    /** Of p, p d, p d^2, p^2, p^2 d and p^2 d^2 over the solved scenarios, where d is psi2 less the centre. */
    public static final int MOMENTS = 0;

    public static final int SOLVED = 6;
    public static final int INFEASIBLE = 7;
    public static final int FAILED = 8;
    /** Of p and p d in each batch. */
    public static final int BATCHES = 9;

    public static final int MOST_BATCHES = 16;
    /** Of p and p d in each bin. */
    public static final int HISTOGRAM = BATCHES + 2 * MOST_BATCHES;

    public static final int BINS = 3000;
    /** The probability that each {@link Inequality} binds. */
    public static final int BINDING = HISTOGRAM + 2 * BINS;
    /** A note of an unsolved scenario has this rank less its index, and its status as text. Others hold psi2. */
    public static final double UNSOLVED = 1e10;

    private static final double BINS_PER_UNIT = 200;

    /**
     * The arguments of {@link Operation#REPORT}.
     *
     * @param kept whether the shards' own blocks hold the answer
     * @param interior otherwise, the interior method's settings; empty for Algorithm 2
     * @param limit blocks that begin at this scenario or later are left out
     * @param spread with the centre, places the bins: even near the centre, and wider in proportion beyond the spread
     * @param worse 1 if high outcomes are the worst, else -1
     * @param rows whether the tally's data is wanted: each scenario's index, probability, psi2 and decisions
     */
    public record Query(
            double[] first,
            boolean kept,
            double[] interior,
            int limit,
            double centre,
            double spread,
            int worse,
            boolean rows) {
        static Query of(double[][] arguments) {
            double[] a = arguments[2];
            return new Query(arguments[0], a[0] != 0, arguments[1], (int) a[1], a[2], a[3], (int) a[4], a[5] != 0);
        }

        public Request request() {
            return Request.of(Operation.REPORT, Effect.QUERY, first, interior, new double[] {
                kept ? 1 : 0, limit, centre, spread, worse, rows ? 1 : 0
            });
        }
    }

    private final Recipe recipe;
    private final List<Inequality> inequalities;
    private final Loader loader;

    Report(Recipe recipe) {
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

    void add(Query query, Range range, Decisions decisions, Tally tally, Scratch scratch) {
        Batch batch = loader.load(range, scratch);
        if (query.rows) {
            addRows(
                    batch,
                    new Decisions(
                            decisions.values(),
                            shown(query.first, batch, decisions.variables(), scratch),
                            decisions.statuses()),
                    tally);
            return;
        }
        double[] sums = tally.sums(BINDING + inequalities.size());
        double[] weights = scratch.filled(0, batch.count());
        for (int s = 0; s < batch.count(); s++) {
            int scenario = batch.scenarios()[s];
            Status status = decisions.statuses()[s];
            if (status == Status.SOLVED) {
                weights[s] = batch.probabilities()[s];
                addOutcome(query, scenario, weights[s], decisions.values()[s], tally);
            } else {
                sums[status == Status.INFEASIBLE ? INFEASIBLE : FAILED]++;
                tally.note(UNSOLVED - scenario, scenario, status.name());
            }
        }
        addBinding(query.first, batch, decisions.variables(), weights, sums, scratch);
    }

    private void addOutcome(Query query, int scenario, double p, double value, Tally tally) {
        double[] sums = tally.sums();
        double d = value - query.centre;
        for (int k = 0; k < 2; k++) {
            double weight = k == 0 ? p : p * p;
            sums[MOMENTS + 3 * k] += weight;
            sums[MOMENTS + 3 * k + 1] += weight * d;
            sums[MOMENTS + 3 * k + 2] += weight * d * d;
        }
        sums[SOLVED]++;
        int batch = recipe.scenarios() instanceof Scenarios.Drawn drawn ? drawn.batchOf(scenario) : 0;
        int bin = (int) Math.max(0, Math.min(BINS - 1, BINS / 2.0 + BINS_PER_UNIT * squashed(d / query.spread)));
        for (int at : new int[] {BATCHES + 2 * batch, HISTOGRAM + 2 * bin}) {
            sums[at] += p;
            sums[at + 1] += p * d;
        }
        double rank = query.worse * squashed(d / query.spread);
        if (tally.wants(rank)) {
            tally.note(rank, scenario, Double.toString(value));
        }
    }

    private void addBinding(
            double[] first, Batch batch, double[][] z, double[] weights, double[] sums, Scratch scratch) {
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
                sums[BINDING + r] += slack[s] <= 1e-6 * terms[s] ? weights[s] : 0;
            }
        }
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

    private static void addRows(Batch batch, Decisions decisions, Tally tally) {
        for (int s = 0; s < batch.count(); s++) {
            double[] row = new double[3 + decisions.variables().length];
            boolean solved = decisions.statuses()[s] == Status.SOLVED;
            row[0] = batch.scenarios()[s];
            row[1] = batch.probabilities()[s];
            for (int k = 2; k < row.length; k++) {
                row[k] = !solved
                        ? Double.NaN
                        : k == 2 ? decisions.values()[s] : decisions.variables()[k - 3][s];
            }
            tally.data().add(row);
        }
    }

    /** Linear near 0 and logarithmic far out. */
    private static double squashed(double x) {
        return Math.copySign(StrictMath.log1p(Math.abs(x)), x);
    }
}
