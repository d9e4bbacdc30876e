package dev.saddleback.internal.interior;

import dev.saddleback.internal.first.Vectors;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.rounds.Block;
import dev.saddleback.internal.rounds.Decisions;
import dev.saddleback.internal.rounds.Operation;
import dev.saddleback.internal.rounds.Tally;
import dev.saddleback.internal.scenarios.Batch;
import java.util.Arrays;

/**
 * A block's side of the interior method's rounds. Sums are weighted by probability, and begin with {@link #HEAD}
 * scalars; vectors over the linked variables follow.
 */
final class InteriorBlock implements Block {
    static final int OBJECTIVE = 0;
    /** Slack times multiplier; in {@link Operation#VERIFY}, the whole bound on the objective's error. */
    static final int GAP = 1;
    /** The number of bounds; in {@link Operation#VERIFY}, the objective's magnitude. */
    static final int COUNT = 2;

    static final int HEAD = 3;

    private final InteriorPlan plan;
    private final int[] scenarios;
    private final double[] weights;
    private final int n;
    private final int linked;
    private final Iterate at;
    private final Direction direction;

    InteriorBlock(InteriorPlan plan, Batch batch) {
        this.plan = plan;
        scenarios = batch.scenarios();
        n = batch.count();
        // Feasibility is owed to an unlikely scenario as much as to a likely one.
        weights = plan.form.elastic ? Vectors.filled(n, 1) : batch.probabilities();
        linked = plan.form.linked.length;
        at = new Iterate(plan.system(batch), count -> Lanes.arrays(count, n));
        direction = new Direction(at, plan.elimination, count -> Lanes.arrays(count, n));
    }

    @Override
    public void answer(Operation operation, double[][] arguments, Tally tally, Scratch scratch) {
        switch (operation) {
            case FACTOR -> factor(arguments[0], Order.of(arguments[1]), tally, scratch);
            case FORWARD ->
                eliminate(
                        Order.of(arguments[1]).setUp(direction, arguments[0], n, scratch),
                        tally.sums(HEAD + linked),
                        HEAD);
            case BACKWARD -> finish(arguments[0], arguments[1], tally, scratch);
            case VERIFY -> verify(arguments[0], tally, scratch);
            case EXPORT ->
                tally.data()
                        .addAll(at.saved().stream()
                                .map(lanes -> Arrays.copyOf(lanes, n))
                                .toList());
            case IMPORT -> restore(arguments[0], tally.sums(1));
            default -> throw new IllegalArgumentException(operation + " is not for an interior block");
        }
    }

    @Override
    public Decisions decisions(double[] first, Scratch scratch) {
        double[] objective =
                at.measure(plan.scaled(first), Lanes.SHARED, scratch).objective();
        Decisions decisions = new Decisions(scratch.take(), scratch.take(plan.form.own), Decisions.allSolved(n));
        for (int s = 0; s < n; s++) {
            plan.report(at, objective[s], s, decisions);
        }
        return decisions;
    }

    /** Sums the gradient, the predictor's right-hand side and the Schur complement. Maxima: primal, dual residual. */
    private void factor(double[] first, Order order, Tally tally, Scratch scratch) {
        order.move(direction, n, scratch);
        Iterate.Measures measures = at.measure(first, Lanes.SHARED, scratch);
        double[] sums = tally.sums(schurAt(linked, linked, 0));
        sums[OBJECTIVE] += Lanes.dot(weights, measures.objective(), n);
        sums[GAP] += Lanes.dot(weights, measures.complementarity(), n);
        sums[COUNT] += Lanes.dot(weights, scratch.filled(plan.form.bounds.size(), n), n);
        addBorder(measures.border(), 0, sums, HEAD);
        tally.raise(0, Lanes.largest(measures.primal(), n));
        tally.raise(1, Lanes.largest(measures.dual(), n));
        direction.factor(at.kkt.entries, Lanes.SHARED, order.amount(), scratch);
        direction
                .factors()
                .complement((i, j, lanes) -> sums[schurAt(linked, i, j)] += Lanes.dot(weights, lanes, n), scratch, n);
        direction.predict();
        eliminate(direction.rightHandSide(scratch), sums, HEAD + linked);
    }

    static int schurAt(int linked, int i, int j) {
        return HEAD + 2 * linked + i * (i + 1) / 2 + j;
    }

    private void eliminate(double[][] right, double[] sums, int offset) {
        direction.eliminate(right);
        addBorder(right, plan.form.size, sums, offset);
    }

    private void finish(double[] first, double[] trials, Tally tally, Scratch scratch) {
        direction.finish(first, scratch);
        measureSteps(direction, trials, weights, n, tally, scratch);
    }

    /**
     * Raises the primal and the dual ratio for each trial weight of the increment. Without any, the increment is the
     * predictor: it is accepted whole, and its cross terms are summed.
     */
    static void measureSteps(
            Direction direction, double[] trials, double[] weights, int n, Tally tally, Scratch scratch) {
        for (int k = 0; k < Math.max(1, trials.length); k++) {
            Direction.Ratios ratios = direction.ratios(trials.length == 0 ? 1 : trials[k], scratch);
            tally.raise(2 * k, Lanes.largest(ratios.primal(), n));
            tally.raise(2 * k + 1, Lanes.largest(ratios.dual(), n));
        }
        if (trials.length == 0) {
            direction.accept(1);
            double[][] cross = direction.crossTerms(scratch);
            tally.sums(2)[0] += Lanes.dot(weights, cross[0], n);
            tally.sums(2)[1] += Lanes.dot(weights, cross[1], n);
        }
    }

    /** Sums the gradient and its terms. The maximum is the relative error, and the notes name what stands out. */
    private void verify(double[] first, Tally tally, Scratch scratch) {
        Iterate.Errors errors = at.verify(first, Lanes.SHARED, Lanes.SHARED, scratch);
        double[] sums = tally.sums(HEAD + 2 * linked);
        double[] size = scratch.filled(0, n);
        Lanes.addMagnitude(size, errors.objective(), n);
        sums[OBJECTIVE] += Lanes.dot(weights, errors.objective(), n);
        sums[GAP] += Lanes.dot(weights, errors.gap(), n);
        sums[COUNT] += Lanes.dot(weights, size, n);
        addBorder(errors.border(), 0, sums, HEAD);
        addBorder(errors.borderTerms(), 0, sums, HEAD + linked);
        tally.raise(0, Lanes.largest(errors.relative(), n));
        Suspects.note(at, scenarios, tally, scratch);
    }

    /** The shard's blocks take their parts in turn; the tally's one sum counts what has been taken. */
    private void restore(double[] saved, double[] taken) {
        for (double[] lanes : at.saved()) {
            System.arraycopy(saved, (int) taken[0], lanes, 0, n);
            taken[0] += n;
        }
    }

    private void addBorder(double[][] lanes, int from, double[] sums, int offset) {
        for (int c = 0; c < linked; c++) {
            sums[offset + c] += Lanes.dot(weights, lanes[from + c], n);
        }
    }
}
