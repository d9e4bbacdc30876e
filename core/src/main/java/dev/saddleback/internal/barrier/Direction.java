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
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The Newton direction at a block's iterate, built up from increments: a predictor, then correctors. Each increment
 * has a right-hand side for the equations, and a wanted change of each slack times multiplier. A pass does all that it
 * can to one unknown before the next, since a block does not fit the processor's cache.
 */
public final class Direction {
    private final Iterate at;
    private final StandardForm form;
    private final int n;
    private final int width;
    private final Factors factors;

    /** The sum of the accepted increments. */
    private Displacement sum;

    /** The increment in the making. Until {@link #measure}, its multipliers hold the wanted changes. */
    private Displacement more;

    /** Whether no increment is accepted yet, so that the sum's arrays are stale. */
    private boolean empty;

    private boolean committed;

    /** For each lane, the inverse of the longest step that keeps slacks, or multipliers, positive. */
    public record Ratios(double[] primal, double[] dual) {}

    /** Writes the wanted change of a bound's product. */
    private interface Aim {
        void write(double[] wanted, int k, double[] slackStep);
    }

    public Direction(Iterate at, Elimination plan, IntFunction<double[][]> storage) {
        this.at = at;
        form = at.form;
        n = at.n;
        width = plan.border();
        factors = Factors.of(plan, storage, n);
        sum = Displacement.of(form, storage);
        more = Displacement.of(form, storage);
    }

    public static long storage(StandardForm form, Elimination plan) {
        return plan.storage() + 2L * (form.size + form.bounds.size());
    }

    Factors factors() {
        return factors;
    }

    /** The direction so far. */
    public Displacement accepted() {
        return sum;
    }

    /**
     * Factors the Jacobian with the barrier's curvature.
     *
     * @param entries and extra: the Jacobian's entries, and what a Schur complement adds to its diagonal
     */
    public void factor(Values entries, double[] extra, Regularisation regularisation, Scratch scratch) {
        factor(entries, extra, scratch.filled(regularisation.variables(), n), regularisation.rows(), scratch);
    }

    /** The same with each lane's own regularisation of the variables. */
    public void factor(Values entries, double[] extra, double[] ofVariables, double rows, Scratch scratch) {
        int mark = scratch.mark();
        double[][] diagonal = Pivots.diagonal(at, extra, ofVariables, rows, committed, scratch);
        factors.factor(entries, diagonal, form.signs, scratch, n);
        scratch.release(mark);
    }

    /** Lets the next direction take each bound as active or not, as {@link Move.Commit} does. */
    public void commit() {
        committed = true;
    }

    /** Carries out a move. Each lane's dual step comes from its pace. */
    public void move(Move move, Pace pace, Scratch scratch) {
        committed = move instanceof Move.Commit;
        if (move instanceof Move.Restart restart) {
            restart(restart.margin(), scratch);
        } else if (move instanceof Move.Loosen loosen) {
            at.loosen(scratch.filled(loosen.primal(), n), scratch.filled(loosen.dual(), n));
        } else if (move instanceof Move.Step step) {
            pace.step(step);
            step(step.weight(), scratch.filled(step.primal(), n), pace.dual, scratch);
        }
    }

    /** Begins a direction with the increment that aims at the solution itself. */
    public void predict(Scratch scratch) {
        double[] spare = scratch.take();
        empty = true;
        for (int e = 0; e < form.size; e++) {
            Lanes.affine(more.unknowns()[e], at.residuals[e], -1, 0, n);
            for (int k = form.firstBounds[e]; k < form.firstBounds[e + 1]; k++) {
                double[] wanted = more.multipliers()[k];
                double[] slack = Pivots.divisor(at, k, committed, spare);
                if (committed) {
                    Lanes.raise(slack, at.slacks[k], n);
                }
                Fused.negatedProduct(wanted, at.multipliers[k], slack, n);
                if (!form.bounds.get(k).plain()) {
                    Lanes.addProduct(wanted, at.multipliers[k], at.gaps[k], -1, n);
                }
                eliminateBound(e, k, false, spare);
            }
        }
    }

    /**
     * Accepts this much of the last increment, and sets up a corrector at each lane's pace.
     *
     * @param first the direction's first stage
     * @return what the corrector adds to the right-hand side of the linked variables; no arrays for nothing
     */
    public double[][] setUp(double weight, Corrector corrector, double[] first, Pace pace, Scratch scratch) {
        pace.accept(weight);
        if (corrector instanceof Corrector.Mehrotra mehrotra) {
            pace.aim(mehrotra);
            correct(weight, pace.target, pace.share, scratch);
        } else if (corrector instanceof Corrector.Gondzio gondzio) {
            recentre(weight, gondzio, pace.target, scratch);
        } else {
            accept(weight);
            return refine(first, scratch);
        }
        return new double[0][];
    }

    /** Mehrotra's corrector: aims each product at the target, less this share of the second-order term. */
    public void correct(double weight, double[] target, double[] share, Scratch scratch) {
        aim(
                weight,
                (wanted, k, slackStep) -> Fused.lessShare(wanted, target, share, slackStep, sum.multipliers()[k], n),
                scratch);
    }

    /**
     * One step of iterative refinement, towards the system without regularisation.
     *
     * @param first the direction's first stage
     * @return what the direction adds to the gradient in the linked variables, negated
     */
    public double[][] refine(double[] first, Scratch scratch) {
        double[][] result = at.bordered(more.unknowns(), Lanes.SHARED, scratch);
        for (int e = 0; e < form.size; e++) {
            Lanes.copy(result[e], at.residuals[e], n);
        }
        at.kkt.multiply(at.bordered(sum.unknowns(), first, scratch), result);
        for (int k = 0; k < form.bounds.size(); k++) {
            Bound bound = form.bounds.get(k);
            int j = bound.variable();
            Lanes.addScaled(result[j], sum.multipliers()[k], -form.signs[j] * bound.side(), n);
            Lanes.fill(more.multipliers()[k], 0, n);
        }
        for (double[] lanes : result) {
            Lanes.affine(lanes, lanes, -1, 0, n);
        }
        return Arrays.copyOfRange(result, form.size, result.length);
    }

    /** Adds to the first lane's right-hand side. */
    public void pull(int[] unknowns, double[] amounts) {
        for (int c = 0; c < unknowns.length; c++) {
            more.unknowns()[unknowns[c]][0] += amounts[c];
        }
    }

    /** Eliminates the block from the right-hand side that was just set up, and gives what the border's gets added. */
    public double[][] eliminate(Scratch scratch) {
        double[][] right = bordered(Lanes.SHARED, scratch);
        factors.forward(right, n);
        return Arrays.copyOfRange(right, form.size, right.length);
    }

    /** Finds the increment's unknowns, given those of the border, or none for zeros. */
    public void substitute(double[] border, Scratch scratch) {
        factors.backward(bordered(border, scratch), scratch, n);
        for (Bound pin : form.pins) {
            Lanes.fill(more.unknowns()[pin.variable()], 0, n);
        }
    }

    /** One lane of the increment's unknowns. */
    public double[] increment(int lane) {
        double[] column = new double[form.own];
        for (int j = 0; j < column.length; j++) {
            column[j] = more.unknowns()[j][lane];
        }
        return column;
    }

    /** Completes the increment, and measures the steps that it allows, with lanes of these weights. */
    public Substitute.StepLimits limits(Substitute question, double[] weights, Pace pace, Scratch scratch) {
        measure(question.trials(), pace.trials(question.trials()), scratch);
        if (!question.predictor()) {
            return pace.limits(0, 0);
        }
        accept(1);
        pace.accept(1);
        double[][] cross = crossTerms(scratch);
        return pace.limits(Lanes.dot(weights, cross[0], n), Lanes.dot(weights, cross[1], n));
    }

    /** Solves for the increment at a fixed first stage, and accepts it. */
    public Ratios solve(Scratch scratch) {
        eliminate(scratch);
        substitute(Lanes.SHARED, scratch);
        Ratios ratios = new Ratios(scratch.filled(0, n), scratch.filled(0, n));
        measure(new double[] {1}, new Ratios[] {ratios}, scratch);
        accept(1);
        return ratios;
    }

    /** The sums over the bounds of slack step times multiplier, and of slack step times multiplier step. */
    public double[][] crossTerms(Scratch scratch) {
        double[][] sums = {scratch.filled(0, n), scratch.filled(0, n)};
        double[] spare = scratch.take();
        for (int k = 0; k < form.bounds.size(); k++) {
            double[] step = sum.slack(at, k, spare);
            Lanes.addProduct(sums[0], step, at.multipliers[k], 1, n);
            Lanes.addProduct(sums[1], step, sum.multipliers()[k], 1, n);
        }
        return sums;
    }

    /** Accepts this much of the last increment, and moves the iterate by each lane's lengths. */
    public void step(double weight, double[] primal, double[] dual, Scratch scratch) {
        double[] spare = scratch.take();
        for (int e = 0; e < form.size; e++) {
            accept(e, weight);
            for (int k = form.firstBounds[e]; k < form.firstBounds[e + 1]; k++) {
                if (!form.bounds.get(k).plain()) {
                    Lanes.addProduct(at.slacks[k], primal, sum.slack(at, k, spare), 1, n);
                }
                Lanes.addProduct(at.multipliers[k], dual, sum.multipliers()[k], 1, n);
            }
            Lanes.addProduct(at.v[e], e < form.variables ? primal : dual, sum.unknowns()[e], 1, n);
        }
    }

    /**
     * Takes the first predictor in full, then moves slacks and multipliers this far inside. That gives them the sizes
     * that the problem calls for.
     */
    public void restart(double margin, Scratch scratch) {
        if (!form.curved) {
            double[] whole = scratch.filled(1, n);
            step(0, whole, whole, scratch);
        }
        double[] margins = scratch.filled(margin, n);
        at.loosen(margins, margins);
    }

    /** Gondzio's corrector: brings the products that steps of these lengths would leave back near the target. */
    private void recentre(double weight, Corrector.Gondzio to, double[] target, Scratch scratch) {
        aim(
                weight,
                (wanted, k, slackStep) -> {
                    double[] step = sum.multipliers()[k];
                    Fused.productAfter(
                            wanted, at.slacks[k], slackStep, to.primal(), at.multipliers[k], step, to.dual(), n);
                    Fused.towardsBand(wanted, target, StepRules.LOWEST, StepRules.HIGHEST, n);
                },
                scratch);
    }

    /** Accepts this much of the last increment, and sets up one that changes the products alone. */
    private void aim(double weight, Aim aim, Scratch scratch) {
        double[] spare = scratch.take();
        for (int e = 0; e < form.size; e++) {
            accept(e, weight);
            int first = form.firstBounds[e];
            if (first == form.firstBounds[e + 1]) {
                Lanes.fill(more.unknowns()[e], 0, n);
            }
            for (int k = first; k < form.firstBounds[e + 1]; k++) {
                aim.write(more.multipliers()[k], k, sum.slack(at, k, spare));
                eliminateBound(e, k, k == first, spare);
            }
        }
    }

    /** Carries a bound's wanted change over to its variable's right-hand side, which may be yet to begin. */
    private void eliminateBound(int e, int k, boolean begins, double[] spare) {
        double[] slack = Pivots.divisor(at, k, committed, spare);
        int sign = form.signs[e] * form.bounds.get(k).side();
        if (begins) {
            Lanes.quotient(more.unknowns()[e], more.multipliers()[k], slack, sign, n);
        } else {
            Lanes.addQuotient(more.unknowns()[e], more.multipliers()[k], slack, sign, n);
        }
    }

    /** Finds the increment's multipliers, and raises the ratios to those of the direction with each of these weights of it added. */
    private void measure(double[] weights, Ratios[] ratios, Scratch scratch) {
        int mark = scratch.mark();
        double[] spare = scratch.take();
        double[] zero = scratch.filled(0, n);
        for (int k = 0; k < form.bounds.size(); k++) {
            Bound bound = form.bounds.get(k);
            double[] moreV = more.unknowns()[bound.variable()];
            double[] moreL = more.multipliers()[k];
            Fused.multiplierStep(
                    moreL, at.multipliers[k], moreV, bound.side(), Pivots.divisor(at, k, committed, spare), n);
            double[] slackStep = !empty ? sum.slack(at, k, spare) : bound.plain() ? zero : at.gaps[k];
            double[] step = empty ? zero : sum.multipliers()[k];
            for (int t = 0; t < weights.length; t++) {
                Fused.raiseRatio(ratios[t].primal, slackStep, moreV, weights[t] * bound.side(), at.slacks[k], n);
                Fused.raiseRatio(ratios[t].dual, step, moreL, weights[t], at.multipliers[k], n);
            }
        }
        for (int t = 0; form.curved && t < weights.length; t++) {
            double[][] total = scratch.take(form.lifted);
            for (int j = 0; j < total.length; j++) {
                Lanes.copy(total[j], empty ? zero : sum.unknowns()[j], n);
                Lanes.addScaled(total[j], more.unknowns()[j], weights[t], n);
            }
            at.kkt.limitStep(at.v, total, ratios[t].primal);
        }
        scratch.release(mark);
    }

    /** Adds this much of the increment to the direction. The predictor is accepted whole. */
    private void accept(double weight) {
        if (empty) {
            Displacement stale = sum;
            sum = more;
            more = stale;
            empty = false;
            return;
        }
        for (int e = 0; e < form.size; e++) {
            accept(e, weight);
        }
    }

    private void accept(int e, double weight) {
        if (weight != 0) {
            Lanes.addScaled(sum.unknowns()[e], more.unknowns()[e], weight, n);
            for (int k = form.firstBounds[e]; k < form.firstBounds[e + 1]; k++) {
                Lanes.addScaled(sum.multipliers()[k], more.multipliers()[k], weight, n);
            }
        }
    }

    /** The increment's unknowns, followed by these values in every lane, or by zeros. */
    private double[][] bordered(double[] border, Scratch scratch) {
        double[][] all = Arrays.copyOf(more.unknowns(), form.size + width);
        for (int c = 0; c < width; c++) {
            all[form.size + c] = scratch.filled(border.length == 0 ? 0 : border[c], n);
        }
        return all;
    }
}
