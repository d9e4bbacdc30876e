package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.barrier.Direction;
import dev.saddleback.internal.barrier.Errors;
import dev.saddleback.internal.barrier.Iterate;
import dev.saddleback.internal.barrier.Kkt;
import dev.saddleback.internal.barrier.Pace;
import dev.saddleback.internal.barrier.Polish;
import dev.saddleback.internal.barrier.Readout;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.barrier.StepRules;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Prices;
import dev.saddleback.internal.questions.Corrector;
import dev.saddleback.internal.questions.Eliminate;
import dev.saddleback.internal.questions.Factor;
import dev.saddleback.internal.questions.Move;
import dev.saddleback.internal.questions.Regularisation;
import dev.saddleback.internal.questions.Scale;
import dev.saddleback.internal.questions.Substitute;
import dev.saddleback.internal.questions.Sums;
import dev.saddleback.internal.questions.Verify;

/**
 * The whole problem as one Newton system, which is never assembled. The first stage is a block of one lane here; each
 * operation is a round in which the workers eliminate their scenarios, or substitute back.
 */
final class NewtonSystem {
    /** An objective counts as at least one of the user's units, or this if that is less. */
    private static final double LEAST_OBJECTIVE = 1e-3;
    /** It also counts as at least this share of the terms that cancel in it. */
    private static final double CANCELLED = 1e-5;

    /**
     * The iterate's distance from a solution, in scaled units.
     *
     * @param gap the weighted sum of slack times multiplier, and count that of the bounds
     */
    record State(double objective, double recourse, double gap, double count, double primal, double dual) {
        double mu() {
            return count > 0 ? gap / count : 0;
        }
    }

    /**
     * A point checked afresh.
     *
     * @param errors of the whole problem; its suspects are those of the first stage, as scenario -1, and of the scenarios
     * @param polished whether its first stage is exactly on the bounds that are active
     */
    record Verdict(Candidate candidate, Verify.Verified errors, boolean polished) {}

    /**
     * How far a direction may be followed.
     *
     * @param bulk for each trial, the inverse of a dual step that the first stage and most scenarios can take
     */
    record Limits(Substitute.StepLimits all, double[] bulk) {}

    final Workers workers;
    final StandardForm form;
    final Iterate at;
    final HeadStart headStart;
    private final Scale scale;
    private final int[] linked;
    private final Direction direction;
    private final Scratch scratch = new Scratch(1);
    private final Pace pace = new Pace(1);
    private final BorderedMatrix matrix;
    /** The first stage of the accepted direction, and of the last increment. */
    private double[] accepted;

    private double[] increment;
    private Regularisation regularisation = Regularisation.even(0);
    private Factor.Factored sums = Factor.Factored.NONE;

    /** The workers must have built their blocks. */
    NewtonSystem(Workers workers, Kkt kkt, BorderedMatrix matrix, HeadStart headStart) {
        this.headStart = headStart;
        this.workers = workers;
        this.matrix = matrix;
        form = kkt.form;
        scale = kkt.scale;
        linked = matrix.linked;
        at = Iterate.start(kkt, count -> Lanes.arrays(count, 1));
        direction = new Direction(at, matrix.elimination, count -> Lanes.arrays(count, 1));
        accepted = new double[form.own];
        increment = accepted;
    }

    /** Moves, and measures the new iterate. The scenarios also factor, and eliminate themselves from the predictor. */
    State move(Move move, Regularisation amounts) {
        regularisation = amounts;
        scratch.release(0);
        direction.move(move, pace, scratch);
        sums = workers.ask(new Factor(point(at), move, regularisation));
        Iterate.Measures own = at.measure(Lanes.SHARED, spread(sums.gradient()), scratch);
        pace.measured(own.complementarity(), form.bounds.size());
        return new State(
                own.objective()[0] + sums.objective(),
                sums.objective(),
                own.complementarity()[0] + sums.complementarity(),
                form.bounds.size() + sums.bounds(),
                Math.max(own.primal()[0], sums.primal()),
                Math.max(own.dual()[0], sums.dual()));
    }

    /** Solves for the predictor. */
    Limits predict() {
        matrix.set(at.kkt.entries, sums.schur());
        direction.factor(matrix.entries, matrix.diagonal, regularisation, scratch);
        direction.predict(scratch);
        Limits limits = finish(sums.rightSide(), true, new double[] {1});
        accepted = increment;
        return limits;
    }

    /** See {@link HeadStart#push}. The direction must be the predictor. */
    double[] push(State state, double length) {
        if (!headStart.isDue(state, length)) {
            return Lanes.SHARED;
        }
        double[] force = matrix.curvature(headStart.part(accepted));
        return HeadStart.push(force, length, Vectors.part(point(at), linked), sums.gradient(), state.gap());
    }

    /** Solves for the first corrector, with this much more on the right-hand side of the linked variables. */
    Limits correct(Corrector.Mehrotra corrector, double[] push) {
        return finish(Sums.plus(setUp(0, corrector), push), false, new double[] {1});
    }

    /** Solves for another increment, and measures the steps that these weights of it would allow. */
    Limits improve(double weight, Corrector corrector, double... trials) {
        return finish(setUp(weight, corrector), false, trials);
    }

    /** Accepts this much of the last increment, and gives what the scenarios add to the next one's right-hand side. */
    private double[] setUp(double weight, Corrector corrector) {
        accepted = Vectors.plus(accepted, weight, increment);
        double[] border =
                workers.ask(new Eliminate(accepted, weight, corrector)).values();
        direction.setUp(weight, corrector, Lanes.SHARED, pace, scratch);
        return border;
    }

    /** Makes the direction a refined predictor that takes each bound as active or not, whichever it is nearer to. */
    void commit() {
        move(new Move.Commit(), regularisation);
        predict();
        finish(setUp(0, new Corrector.Refinement()), true, new double[] {1});
    }

    /** Checks the end of the predictor, which must be the direction. Only a point that was checked is ever reported. */
    Verdict verifyLanded() {
        return verify(Polish.landed(at, direction.accepted(), scratch), true, true);
    }

    /** Checks the iterate with its first stage moved into the bounds, and onto those that are active and this near. */
    Verdict verify(double reach) {
        return verify(Polish.snapped(at, reach, scratch), false, Polish.isClear(at, reach));
    }

    private Verdict verify(Iterate point, boolean landed, boolean polished) {
        Verify.Verified scenarios = workers.ask(new Verify(point(point), landed));
        Errors own = new Errors(point, Lanes.SHARED, spread(scenarios.gradient()), spread(scenarios.terms()), scratch);
        Verify.Verified total = own.summed(new double[] {1}, new int[] {-1}).plus(scenarios);
        double size = size(total.objective()) + CANCELLED * total.magnitude();
        Prices prices = new Prices(new double[form.user.rows().size()], new double[form.own]);
        new Readout(own).prices(0, prices.duals(), prices.reduced());
        return new Verdict(
                candidate(point, scenarios.objective(), Math.max(total.relative(), total.gap() / size))
                        .with(prices),
                total,
                polished);
    }

    /** What an error of this scaled objective is measured against. */
    double size(double objective) {
        return Math.abs(objective) + Math.min(LEAST_OBJECTIVE, scale.objective());
    }

    /** A first stage with this scaled recourse, in the user's units. */
    Candidate candidate(Iterate point, double recourse, double residual) {
        return new Candidate(Vectors.times(point(point), scale.units()), recourse / scale.objective(), residual);
    }

    private Limits finish(double[] fromScenarios, boolean predictor, double[] trials) {
        direction.pull(linked, fromScenarios);
        direction.eliminate(scratch);
        direction.substitute(Lanes.SHARED, scratch);
        increment = direction.increment(0);
        Substitute question = new Substitute(increment, predictor, trials);
        Substitute.StepLimits scenarios = workers.ask(question);
        Substitute.StepLimits own = direction.limits(question, new double[] {1}, pace, scratch);
        double[] bulk = own.dual().clone();
        for (int t = 0; t < scenarios.dual().length; t++) {
            double meanPower = scenarios.powers()[t] / Math.max(1, scenarios.count());
            bulk[t] = Math.max(bulk[t], StepRules.bulk(scenarios.dual()[t], meanPower));
        }
        return new Limits(scenarios.plus(own), bulk);
    }

    private double[] point(Iterate point) {
        double[] values = new double[form.own];
        for (int j = 0; j < values.length; j++) {
            values[j] = point.v[j][0];
        }
        return values;
    }

    /** A vector over the linked variables, as one over the whole first stage. */
    private double[] spread(double[] values) {
        return Vectors.with(new double[form.own], linked, values);
    }
}
