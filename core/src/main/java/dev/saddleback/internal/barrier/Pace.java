package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.Direction.Ratios;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.questions.Corrector;
import dev.saddleback.internal.questions.Move;
import dev.saddleback.internal.questions.Substitute;
import java.util.Arrays;

/**
 * Each lane's own aim and dual step within a direction that all share. Among many scenarios, a few always meet a bound
 * long before the rest. Those aim nearer to their own centre, and their multipliers stop short while the others go on.
 * Their variables may not, since that would break the rows that the first stage enters.
 */
public final class Pace {
    /** The doubles that this keeps for each scenario, with two trials. */
    public static final int STORAGE = 9;

    /** What each lane's corrector aims its products at, and its share of the second-order term. */
    final double[] target;

    final double[] share;

    /** The length of each lane's dual step. */
    final double[] dual;

    private final int n;

    /** Each lane's mean of slack times multiplier. */
    private final double[] mu;

    /** The dual ratios of the direction so far. */
    private final double[] accepted;

    /** The weights that the last increment was tried with, and the ratios of each. */
    private double[] weights = {};

    private Ratios[] tried = {};

    public Pace(int n) {
        this.n = n;
        target = new double[n];
        share = new double[n];
        dual = new double[n];
        mu = new double[n];
        accepted = new double[n];
    }

    /** Notes each lane's sum of slack times multiplier over so many bounds. */
    public void measured(double[] complementarity, int bounds) {
        Lanes.affine(mu, complementarity, 1.0 / Math.max(1, bounds), 0, n);
    }

    /** Ratios of zeros for each of these weights of an increment, for the caller to raise. */
    Ratios[] trials(double[] trials) {
        weights = trials;
        if (tried.length < trials.length) {
            tried = new Ratios[trials.length];
            Arrays.setAll(tried, t -> new Ratios(new double[n], new double[n]));
        }
        for (int t = 0; t < trials.length; t++) {
            Lanes.fill(tried[t].primal(), 0, n);
            Lanes.fill(tried[t].dual(), 0, n);
        }
        return tried;
    }

    /** Sums up the trials. */
    Substitute.StepLimits limits(double linear, double second) {
        double[] ofSlacks = new double[weights.length];
        double[] ofMultipliers = new double[weights.length];
        double[] powers = new double[weights.length];
        double[] squares = dual;
        for (int t = 0; t < weights.length; t++) {
            ofSlacks[t] = Lanes.largest(tried[t].primal(), n);
            ofMultipliers[t] = Lanes.largest(tried[t].dual(), n);
            Lanes.product(squares, tried[t].dual(), tried[t].dual(), n);
            powers[t] = Lanes.dot(squares, squares, n);
        }
        return new Substitute.StepLimits(ofSlacks, ofMultipliers, powers, n, linear, second);
    }

    /** Notes that the direction takes this much of the last increment: nothing, or a weight that was tried. */
    void accept(double weight) {
        for (int t = 0; t < weights.length; t++) {
            if (weights[t] == weight) {
                Lanes.copy(accepted, tried[t].dual(), n);
            }
        }
    }

    /** Sets the targets and the shares. The last increment must be the predictor. */
    void aim(Corrector.Mehrotra to) {
        Lanes.fill(target, to.target(), n);
        Lanes.fill(share, to.share(), n);
        for (int s = 0; to.individual() && s < n; s++) {
            double reach = 1 / Math.max(1, Math.max(tried[0].primal()[s], tried[0].dual()[s]));
            target[s] = Math.max(target[s], StepRules.ownCentring(reach) * mu[s]);
            share[s] = StepRules.ownSecondOrder(reach);
        }
    }

    /** Sets the dual steps. */
    void step(Move.Step step) {
        accept(step.weight());
        for (int s = 0; s < n; s++) {
            dual[s] = step.dual() * accepted[s] > step.fraction() ? step.fraction() / accepted[s] : step.dual();
        }
    }
}
