package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.StandardForm.Bound;
import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Factors;
import dev.saddleback.internal.lanes.Fused;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.questions.Corrector;
import dev.saddleback.internal.questions.Move;
import dev.saddleback.internal.questions.Regularisation;
import dev.saddleback.internal.questions.Substitute;
import java.util.function.IntFunction;

/**
 * The Newton direction at a block's iterate, built up from increments: a predictor, then correctors. Each increment
 * has a right-hand side for the equations, and a wanted change of each slack times multiplier.
 */
public final class Direction {
    /** The diagonal of a fixed variable, which makes its step 0. */
    private static final double PINNED = 1e120;

    /** The least regularisation of a free variable, which has no barrier to steady its pivot. */
    private static final double FREE = 1e-8;

    /** The band around the target that Gondzio's corrector brings products into. */
    private static final double LOWEST = 0.45;

    private static final double HIGHEST = 6;
    /** A committed bound's curvature is at least this if it is active, and at most its inverse if not. */
    private static final double COMMITTED = 1e8;

    private final Iterate at;
    private final StandardForm form;
    private final int n;
    private final Factors factors;
    /** The sum of the accepted increments, of the unknowns and of the bounds' multipliers. */
    private final double[][] dv;

    private final double[][] dl;
    /** The increment in the making. Until {@link #finish}, the second holds the wanted changes. */
    private final double[][] moreV;

    private final double[][] moreL;

    private boolean committed;

    /** For each lane, the inverse of the longest step that keeps slacks, or multipliers, positive. */
    public record Ratios(double[] primal, double[] dual) {}

    public Direction(Iterate at, Elimination plan, IntFunction<double[][]> storage) {
        this.at = at;
        form = at.form;
        n = at.n;
        factors = Factors.of(plan, storage, n);
        dv = storage.apply(form.size);
        dl = storage.apply(form.bounds.size());
        moreV = storage.apply(form.size);
        moreL = storage.apply(form.bounds.size());
    }

    public static long storage(StandardForm form, Elimination plan) {
        return plan.storage() + 2L * (form.size + form.bounds.size());
    }

    public Factors factors() {
        return factors;
    }

    /**
     * Factors the Jacobian with the barrier's curvature. The regularisation is proximal: it is in the matrix and not in
     * the residuals, so it slows the iteration a little and does not move the solution.
     *
     * @param entries and extra: the Jacobian's entries, and what a Schur complement adds to its diagonal
     */
    public void factor(Values entries, double[] extra, Regularisation regularisation, Scratch scratch) {
        factor(entries, extra, scratch.filled(regularisation.variables(), n), regularisation.rows(), scratch);
    }

    /** The same with each lane's own regularisation of the variables. */
    public void factor(Values entries, double[] extra, double[] ofVariables, double rows, Scratch scratch) {
        int mark = scratch.mark();
        double[] ofRows = scratch.filled(rows, n);
        double[] ofFree = scratch.filled(FREE, n);
        Lanes.raise(ofFree, ofVariables, n);
        double[][] diagonal = scratch.take(form.size);
        double[] spare = scratch.take();
        for (int e = 0; e < form.size; e++) {
            double[] amount = e >= form.variables ? ofRows : at.limited.get(e) ? ofVariables : ofFree;
            Fused.regularise(diagonal[e], at.v[e], amount, form.signs[e], n);
            at.kkt.diagonal.addTo(diagonal[e], e, 1, n);
        }
        for (int j = 0; j < extra.length; j++) {
            diagonal[j][0] += extra[j];
        }
        for (int k = 0; k < dl.length; k++) {
            int j = form.bounds.get(k).variable();
            Lanes.addQuotient(diagonal[j], at.multipliers[k], divisor(k, spare), form.signs[j], n);
        }
        for (Bound pin : form.pins) {
            Lanes.fill(diagonal[pin.variable()], form.signs[pin.variable()] * PINNED, n);
        }
        factors.factor(entries, diagonal, form.signs, scratch, n);
        scratch.release(mark);
    }

    /** Carries out a move that all lanes share. */
    public void move(Move move, Scratch scratch) {
        committed = move instanceof Move.Commit;
        if (move instanceof Move.Restart restart) {
            restart(restart.margin(), scratch);
        } else if (move instanceof Move.Loosen loosen) {
            loosen(scratch.filled(loosen.primal(), n), scratch.filled(loosen.dual(), n));
        } else if (move instanceof Move.Step step) {
            accept(step.weight());
            step(scratch.filled(step.primal(), n), scratch.filled(step.dual(), n), scratch);
        }
    }

    /**
     * Sets up a corrector that all lanes share, and gives its right-hand side.
     *
     * @param first the direction's first stage
     */
    public double[][] setUp(Corrector corrector, double[] first, Scratch scratch) {
        if (corrector instanceof Corrector.Mehrotra mehrotra) {
            correct(scratch.filled(mehrotra.target(), n), scratch.filled(mehrotra.share(), n), scratch);
        } else if (corrector instanceof Corrector.Gondzio gondzio) {
            recentre(gondzio.target(), gondzio.primal(), gondzio.dual(), scratch);
        } else {
            return refine(first, scratch);
        }
        return rightHandSide(scratch);
    }

    /** Measures the steps that the finished increment allows, with lanes of these weights. */
    public Substitute.StepLimits limits(Substitute question, double[] weights, Scratch scratch) {
        double[] primal = new double[question.trials().length];
        double[] dual = new double[primal.length];
        for (int k = 0; k < primal.length; k++) {
            Ratios ratios = ratios(question.trials()[k], scratch);
            primal[k] = Lanes.largest(ratios.primal, n);
            dual[k] = Lanes.largest(ratios.dual, n);
        }
        if (!question.predictor()) {
            return new Substitute.StepLimits(primal, dual, 0, 0);
        }
        accept(1);
        double[][] cross = crossTerms(scratch);
        return new Substitute.StepLimits(
                primal, dual, Lanes.dot(weights, cross[0], n), Lanes.dot(weights, cross[1], n));
    }

    /** Begins a direction with the increment that aims at the solution itself. */
    public void predict(Scratch scratch) {
        double[] spare = scratch.take();
        for (int e = 0; e < form.size; e++) {
            Lanes.fill(dv[e], 0, n);
            Lanes.affine(moreV[e], at.residuals[e], -1, 0, n);
        }
        for (int k = 0; k < dl.length; k++) {
            Lanes.fill(dl[k], 0, n);
            Lanes.fill(moreL[k], 0, n);
            double[] slack = divisor(k, spare);
            if (committed) {
                Lanes.raise(slack, at.slacks[k], n);
            }
            Lanes.addProduct(moreL[k], at.multipliers[k], slack, -1, n);
            if (!form.bounds.get(k).plain()) {
                Lanes.addProduct(moreL[k], at.multipliers[k], at.gaps[k], -1, n);
            }
        }
    }

    /** Mehrotra's corrector: aims each product at the target, less this share of the second-order term. */
    public void correct(double[] target, double[] share, Scratch scratch) {
        double[] spare = scratch.take();
        for (int k = 0; k < dl.length; k++) {
            Lanes.copy(moreL[k], target, n);
            Fused.subtractShare(moreL[k], share, slackStep(k, spare), dl[k], n);
        }
        clear(moreV);
    }

    /** Gondzio's corrector: brings the products that steps of these lengths would leave back near the target. */
    public void recentre(double target, double primal, double dual, Scratch scratch) {
        double[] spare = scratch.take();
        for (int k = 0; k < dl.length; k++) {
            Fused.productAfter(moreL[k], at.slacks[k], slackStep(k, spare), primal, at.multipliers[k], dl[k], dual, n);
            Fused.towardsBand(moreL[k], target * LOWEST, target * HIGHEST, n);
        }
        clear(moreV);
    }

    /**
     * One step of iterative refinement, towards the system without regularisation.
     *
     * @param first the direction's first stage
     * @return what the direction adds to the gradient in the linked variables, negated
     */
    public double[][] refine(double[] first, Scratch scratch) {
        double[][] result = at.bordered(moreV, new double[0], scratch);
        for (int e = 0; e < form.size; e++) {
            Lanes.copy(result[e], at.residuals[e], n);
        }
        at.kkt.multiply(at.bordered(dv, first, scratch), result);
        for (int k = 0; k < dl.length; k++) {
            Bound bound = form.bounds.get(k);
            Lanes.addScaled(result[bound.variable()], dl[k], -form.signs[bound.variable()] * bound.side(), n);
        }
        for (double[] lanes : result) {
            Lanes.affine(lanes, lanes, -1, 0, n);
        }
        clear(moreL);
        return result;
    }

    /** The right-hand side that was just set up, with a border of zeros. */
    public double[][] rightHandSide(Scratch scratch) {
        return at.bordered(moreV, new double[0], scratch);
    }

    /** Eliminates the block from the right-hand side. Its border then holds what the first stage's gets added. */
    public void eliminate(double[][] right, Scratch scratch) {
        double[] spare = scratch.take();
        for (int k = 0; k < dl.length; k++) {
            Bound bound = form.bounds.get(k);
            Lanes.addQuotient(
                    right[bound.variable()],
                    moreL[k],
                    divisor(k, spare),
                    form.signs[bound.variable()] * bound.side(),
                    n);
        }
        factors.forward(right, n);
    }

    /** Completes the increment, given its first stage. */
    public void finish(double[] first, Scratch scratch) {
        double[] spare = scratch.take();
        factors.backward(at.bordered(moreV, first, scratch), scratch, n);
        for (Bound pin : form.pins) {
            Lanes.fill(moreV[pin.variable()], 0, n);
        }
        for (int k = 0; k < dl.length; k++) {
            Bound bound = form.bounds.get(k);
            Fused.multiplierStep(
                    moreL[k], at.multipliers[k], moreV[bound.variable()], bound.side(), divisor(k, spare), n);
        }
    }

    /** One lane of the increment's unknowns. */
    public double[] increment(int lane) {
        double[] column = new double[form.own];
        for (int j = 0; j < column.length; j++) {
            column[j] = moreV[j][lane];
        }
        return column;
    }

    /** Of the direction with this much of the increment added. */
    public Ratios ratios(double weight, Scratch scratch) {
        Ratios ratios = new Ratios(scratch.filled(0, n), scratch.filled(0, n));
        int mark = scratch.mark();
        double[] spare = scratch.take();
        for (int k = 0; k < dl.length; k++) {
            Bound bound = form.bounds.get(k);
            Fused.raiseRatio(
                    ratios.primal,
                    slackStep(k, spare),
                    moreV[bound.variable()],
                    weight * bound.side(),
                    at.slacks[k],
                    n);
            Fused.raiseRatio(ratios.dual, dl[k], moreL[k], weight, at.multipliers[k], n);
        }
        if (form.curved) {
            double[][] sum = scratch.take(form.lifted);
            for (int j = 0; j < sum.length; j++) {
                Lanes.copy(sum[j], dv[j], n);
                Lanes.addScaled(sum[j], moreV[j], weight, n);
            }
            at.kkt.limitStep(at.v, sum, ratios.primal);
        }
        scratch.release(mark);
        return ratios;
    }

    /** Adds this much of the increment to the direction. */
    public void accept(double weight) {
        for (int e = 0; weight != 0 && e < dv.length; e++) {
            Lanes.addScaled(dv[e], moreV[e], weight, n);
        }
        for (int k = 0; weight != 0 && k < dl.length; k++) {
            Lanes.addScaled(dl[k], moreL[k], weight, n);
        }
    }

    /** The sums over the bounds of slack step times multiplier, and of slack step times multiplier step. */
    public double[][] crossTerms(Scratch scratch) {
        double[][] sums = {scratch.filled(0, n), scratch.filled(0, n)};
        double[] spare = scratch.take();
        for (int k = 0; k < dl.length; k++) {
            double[] step = slackStep(k, spare);
            Lanes.addProduct(sums[0], step, at.multipliers[k], 1, n);
            Lanes.addProduct(sums[1], step, dl[k], 1, n);
        }
        return sums;
    }

    /** Moves the iterate by each lane's lengths. */
    public void step(double[] primal, double[] dual, Scratch scratch) {
        double[] spare = scratch.take();
        for (int k = 0; k < dl.length; k++) {
            if (!form.bounds.get(k).plain()) {
                Lanes.addProduct(at.slacks[k], primal, slackStep(k, spare), 1, n);
            }
            Lanes.addProduct(at.multipliers[k], dual, dl[k], 1, n);
        }
        for (int e = 0; e < dv.length; e++) {
            Lanes.addProduct(at.v[e], e < form.variables ? primal : dual, dv[e], 1, n);
        }
    }

    /**
     * Takes the first predictor in full, then moves slacks and multipliers this far inside. That gives them the sizes
     * that the problem calls for.
     */
    public void restart(double margin, Scratch scratch) {
        if (!form.curved) {
            double[] whole = scratch.filled(1, n);
            step(whole, whole, scratch);
        }
        double[] margins = scratch.filled(margin, n);
        loosen(margins, margins);
    }

    /** Moves each lane's slacks, and its multipliers, about this far inside. A lane with 0 for both stays. */
    public void loosen(double[] primal, double[] dual) {
        for (int k = 0; k < dl.length; k++) {
            moveInside(at.slacks[k], primal, at.multipliers[k], dual, n);
        }
    }

    /** The direction of an unknown. */
    double[] along(int e) {
        return dv[e];
    }

    double[] multiplierStep(int k) {
        return dl[k];
    }

    /** The slack that a bound's curvature is computed from. */
    private double[] divisor(int k, double[] spare) {
        if (!committed) {
            return at.slacks[k];
        }
        for (int s = 0; s < n; s++) {
            double slack = at.slacks[k][s];
            double multiplier = at.multipliers[k][s];
            spare[s] = slack < multiplier
                    ? Math.min(slack, multiplier / COMMITTED)
                    : Math.max(slack, multiplier * COMMITTED);
        }
        return spare;
    }

    double[] slackStep(int k, double[] spare) {
        Bound bound = form.bounds.get(k);
        if (bound.plain()) {
            return dv[bound.variable()];
        }
        Lanes.copy(spare, at.gaps[k], n);
        Lanes.addScaled(spare, dv[bound.variable()], bound.side(), n);
        return spare;
    }

    private void clear(double[][] arrays) {
        for (double[] lanes : arrays) {
            Lanes.fill(lanes, 0, n);
        }
    }

    /** The partner of a far bound's slack, or of a huge cost's multiplier, gets less, or their product would dwarf the others. */
    private static void moveInside(double[] slack, double[] primal, double[] multiplier, double[] dual, int n) {
        for (int s = 0; s < n; s++) {
            double distance = Math.abs(slack[s]);
            double price = Math.abs(multiplier[s]);
            slack[s] = distance + primal[s] / (1 + price / (100 * dual[s] + Double.MIN_NORMAL));
            multiplier[s] = price + dual[s] / (1 + distance / (100 * primal[s] + Double.MIN_NORMAL));
        }
    }
}
