package dev.saddleback.internal.recourse.newton;

import dev.saddleback.Status;
import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Fused;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Ldl;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.questions.Multipliers;
import dev.saddleback.internal.questions.SolveRecourse;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Decisions;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Quadratic scenarios with z eliminated, so that only the multipliers are left of H. Full Newton steps run on all lanes
 * at once; the few lanes that they do not settle get {@link SemismoothNewton} with its line search.
 */
final class ReducedBlock implements NewtonBlock {
    private static final int MOST_JOINT_STEPS = 8;

    private final NewtonPlan plan;
    private final ScenarioRange range;
    private final int n;
    private final int redrawn;
    private final double[] probabilities;
    private final double probability;
    private final double expectedConstant;
    private final double cancelled;
    private final double[][] offsets;
    private final double[][] diagonal;
    private final Values entries;
    private final Values links;
    /** Kept between rounds, as the warm start. */
    private final double[][] multipliers;

    /**
     * One round's scratch arrays.
     *
     * @param shifted offsets + L w
     * @param excess shifted + N multipliers: the slack, up to the row's sign
     * @param active 1 where the slack is below the multiplier, else 0
     * @param squares |H|^2
     * @param changes how many rows changed sides since the last step
     */
    private record State(
            double[][] shifted, double[][] excess, double[][] active, double[] squares, double[] changes) {}

    ReducedBlock(NewtonPlan plan, ScenarioRange range, Batch batch, NewtonPlan.Reduction reduction, Scratch scratch) {
        this.plan = plan;
        this.range = range;
        n = batch.count();
        redrawn = batch.redrawn();
        probabilities = batch.probabilities();
        probability = Lanes.dot(probabilities, scratch.filled(1, n), n);
        expectedConstant = Lanes.dot(probabilities, reduction.constant(), n);
        cancelled = expectedSize(reduction.constant(), scratch);
        offsets = reduction.offsets();
        diagonal = reduction.diagonal();
        entries = Values.of(reduction.entries());
        links = plan.parts(batch.values()).links().retained(n);
        multipliers = Lanes.arrays(plan.rows, n);
    }

    @Override
    public int redrawn() {
        return redrawn;
    }

    @Override
    public Multipliers solve(SolveRecourse question, Scratch scratch) {
        int linked = plan.linked.length;
        State state = solve(plan.linking.point(question.x1(), question.y1()), question.tolerance(), scratch);
        double value = expectedConstant + Lanes.dot(probabilities, dualValue(state, scratch), n);
        // The gradient is L' multipliers.
        double[][] gradient = new double[linked][];
        for (int c = 0; c < linked; c++) {
            gradient[c] = scratch.filled(0, n);
        }
        for (int k = 0; k < links.size(); k++) {
            links.addProductTo(gradient[plan.linkColumns[k]], k, multipliers[plan.linkRows[k]], 1, n);
        }
        double[] slopes = new double[linked];
        double[] terms = new double[linked];
        for (int c = 0; c < linked; c++) {
            slopes[c] = Lanes.dot(probabilities, gradient[c], n);
            terms[c] = expectedSize(gradient[c], scratch);
        }
        double[] hessian = new double[question.withHessian() ? Multipliers.at(linked, 0) : 0];
        if (question.withHessian()) {
            factor(plan.sensitivity, links.size(), state.active, scratch)
                    .complement(
                            (i, j, lanes) -> hessian[Multipliers.at(i, j)] = Lanes.dot(probabilities, lanes, n),
                            scratch,
                            n);
        }
        return new Multipliers(
                probability, value, slopes, terms, hessian, cancelled, Math.sqrt(Lanes.largest(state.squares, n)));
    }

    @Override
    public Decisions decisions(double[] first, boolean withDuals, Scratch scratch) {
        State state = solve(first, 0, scratch);
        Batch batch = plan.load(range, scratch);
        NewtonPlan.Reduction reduction = plan.reduce(batch, scratch);
        double[] values = dualValue(state, scratch);
        Lanes.addScaled(values, reduction.constant(), 1, n);
        // K z + G' multipliers + g = 0
        double[][] z = new double[plan.pattern.size()][];
        for (int j = 0; j < z.length; j++) {
            int r = j - plan.variables;
            z[j] = r >= 0 && r < plan.rows ? multipliers[r] : scratch.filled(r < 0 ? 0 : 1, n);
        }
        reduction.factors().backward(z, scratch, n);
        plan.settle(z, multipliers, batch);
        Status[] statuses = Decisions.allSolved(n);
        boolean drowned = Multipliers.drowns(expectedSize(values, scratch) / probability, cancelled / probability);
        for (int s = 0; s < n; s++) {
            statuses[s] =
                    !drowned && Double.isFinite(state.squares[s] + values[s]) ? Status.SOLVED : Status.NUMERICAL_ERROR;
        }
        Decisions result = new Decisions(values, Arrays.copyOf(z, plan.variables), statuses);
        return withDuals ? result.withDuals(plan.duals(multipliers, n, scratch)) : result;
    }

    private State solve(double[] first, double tolerance, Scratch scratch) {
        int m = plan.rows;
        State state = new State(scratch.take(m), scratch.take(m), scratch.take(m), scratch.take(), scratch.take());
        for (int r = 0; r < m; r++) {
            Lanes.copy(state.shifted[r], offsets[r], n);
            Lanes.fill(state.active[r], -1, n);
        }
        for (int k = 0; k < links.size(); k++) {
            links.addTo(state.shifted[plan.linkRows[k]], k, first[plan.linked[plan.linkColumns[k]]], n);
        }
        double limit = tolerance * tolerance;
        boolean open = measure(state, limit, scratch);
        for (int k = 0; open && k < MOST_JOINT_STEPS; k++) {
            step(state, scratch);
            open = measure(state, limit, scratch);
        }
        if (open) {
            finishOneByOne(state, tolerance, scratch);
        }
        return state;
    }

    /** Computes H and the active sets, and tells whether a lane needs another step. */
    private boolean measure(State state, double limit, Scratch scratch) {
        int mark = scratch.mark();
        double[] slack = scratch.take();
        Lanes.fill(state.squares, 0, n);
        Lanes.fill(state.changes, 0, n);
        for (int r = 0; r < plan.rows; r++) {
            Lanes.copy(state.excess[r], state.shifted[r], n);
            Lanes.addProduct(state.excess[r], diagonal[r], multipliers[r], 1, n);
        }
        plan.reduced.multiply(entries, multipliers, state.excess, n);
        for (int r = 0; r < plan.rows; r++) {
            Lanes.affine(slack, state.excess[r], plan.rowSigns[r], 0, n);
            Fused.classify(state.active[r], state.changes, multipliers[r], slack, n);
            Fused.addSquaredMinimum(state.squares, multipliers[r], slack, n);
        }
        scratch.release(mark);
        return anyOpen(state.squares, state.changes, limit, n);
    }

    /** The Newton step: active rows get a slack of 0, the others a multiplier of 0. */
    private void step(State state, Scratch scratch) {
        int mark = scratch.mark();
        Ldl factors = factor(plan.activeSet, 0, state.active, scratch);
        for (int r = 0; r < plan.rows; r++) {
            Lanes.fill(multipliers[r], 0, n);
            Lanes.addProduct(multipliers[r], state.active[r], state.shifted[r], -1, n);
        }
        factors.forward(multipliers, n);
        factors.backward(multipliers, scratch, n);
        scratch.release(mark);
    }

    /** Factors N, with inactive rows replaced by those of the identity, and with this many entries of L as a border. */
    private Ldl factor(Elimination order, int border, double[][] active, Scratch scratch) {
        double[][] pivots = scratch.take(plan.rows);
        for (int r = 0; r < plan.rows; r++) {
            Lanes.affine(pivots[r], active[r], -plan.rowSigns[r], plan.rowSigns[r], n);
            Lanes.addProduct(pivots[r], active[r], diagonal[r], 1, n);
        }
        double[][] masked = scratch.take(entries.size() + border);
        for (int k = 0; k < entries.size(); k++) {
            entries.productTo(masked[k], k, active[plan.reduced.rows()[k]], n);
            Lanes.product(masked[k], masked[k], active[plan.reduced.columns()[k]], n);
        }
        for (int k = 0; k < border; k++) {
            links.productTo(masked[entries.size() + k], k, active[plan.linkRows[k]], n);
        }
        Ldl factors = Ldl.in(scratch, order);
        factors.factor(Values.of(masked), pivots, plan.rowSigns, scratch, n);
        return factors;
    }

    private void finishOneByOne(State state, double tolerance, Scratch scratch) {
        int m = plan.rows;
        SemismoothNewton newton = new SemismoothNewton(0, m);
        double[] point = new double[m];
        boolean[] failed = new boolean[n];
        for (int s = 0; s < n; s++) {
            if (isOpen(state.squares[s], state.changes[s], tolerance * tolerance)) {
                for (int r = 0; r < m; r++) {
                    point[r] = Double.isFinite(state.squares[s]) ? multipliers[r][s] : 0;
                }
                failed[s] = Double.isNaN(newton.solve(equations(state, s), point, tolerance));
                for (int r = 0; r < m; r++) {
                    multipliers[r][s] = failed[s] ? 0 : point[r];
                }
            }
        }
        measure(state, 0, scratch);
        for (int s = 0; s < n; s++) {
            state.squares[s] = failed[s] ? Double.NaN : state.squares[s];
        }
    }

    private SemismoothNewton.Equations equations(State state, int lane) {
        DMatrixRMaj matrix = new DMatrixRMaj(plan.rows, plan.rows);
        for (int r = 0; r < plan.rows; r++) {
            matrix.set(r, r, plan.rowSigns[r] * diagonal[r][lane]);
        }
        for (int k = 0; k < entries.size(); k++) {
            int i = plan.reduced.rows()[k];
            int j = plan.reduced.columns()[k];
            matrix.set(i, j, plan.rowSigns[i] * entries.at(k, lane));
            matrix.set(j, i, plan.rowSigns[j] * entries.at(k, lane));
        }
        return (point, slacks, jacobian) -> {
            for (int i = 0; i < point.length; i++) {
                slacks[i] = plan.rowSigns[i] * state.shifted[i][lane];
                for (int j = 0; j < point.length; j++) {
                    slacks[i] += matrix.get(i, j) * point[j];
                }
            }
            if (jacobian != null) {
                jacobian.setTo(matrix);
            }
        };
    }

    private double expectedSize(double[] lanes, Scratch scratch) {
        double[] size = scratch.filled(0, n);
        Lanes.addMagnitude(size, lanes, n);
        return Lanes.dot(probabilities, size, n);
    }

    /** psi2 without its constant: multipliers' (shifted + excess) / 2. */
    private double[] dualValue(State state, Scratch scratch) {
        double[] value = scratch.filled(0, n);
        for (int r = 0; r < plan.rows; r++) {
            Lanes.addProduct(value, multipliers[r], state.shifted[r], 0.5, n);
            Lanes.addProduct(value, multipliers[r], state.excess[r], 0.5, n);
        }
        return value;
    }

    /** A step that leaves the active set as it was has solved the scenario exactly. */
    private static boolean isOpen(double square, double changes, double limit) {
        return !(changes == 0 || square <= limit);
    }

    private static boolean anyOpen(double[] squares, double[] changes, double limit, int n) {
        for (int s = 0; s < n; s++) {
            if (isOpen(squares[s], changes[s], limit)) {
                return true;
            }
        }
        return false;
    }
}
