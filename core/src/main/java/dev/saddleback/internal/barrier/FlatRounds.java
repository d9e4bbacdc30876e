package dev.saddleback.internal.barrier;

import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.ScalarLdl;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.questions.Corrector;
import dev.saddleback.internal.questions.Eliminate;
import dev.saddleback.internal.questions.Factor;
import dev.saddleback.internal.questions.Move;
import dev.saddleback.internal.questions.Regularisation;
import dev.saddleback.internal.questions.Substitute;
import dev.saddleback.internal.questions.Sums;

/** Rounds with a block's scenarios one after the other, each in flat arrays. That suits few, long ones. */
public final class FlatRounds implements Rounds {
    /** With more lanes than these, or fewer unknowns, a loop over the lanes is the faster. */
    private static final int MOST_LANES = 24;

    private static final int FEWEST_UNKNOWNS = 100;

    private final Iterate at;
    private final StandardForm form;
    private final Elimination plan;
    private final Border border;
    private final double[] weights;
    private final FlatDirection[] scenarios;

    /** Each unknown's signed regularisation. */
    private final double[] amounts;

    private final Pace pace;

    /** Has a place for each bound. */
    private final double[] spare;

    /** Whether the block's lanes are behind the flat arrays. */
    private boolean moved;

    public FlatRounds(Iterate at, Elimination plan, Border border, double[] weights) {
        this.at = at;
        this.plan = plan;
        this.border = border;
        this.weights = weights;
        form = at.form;
        amounts = new double[form.size];
        pace = new Pace(at.n);
        spare = new double[form.bounds.size()];
        FlatBounds bounds = FlatBounds.of(form);
        Values entries = border.entries(at.kkt.entries);
        double[] work = new double[form.size + plan.border()];
        scenarios = new FlatDirection[at.n];
        for (int s = 0; s < at.n; s++) {
            FlatIterate own = new FlatIterate(at, s, bounds);
            own.read();
            double[] matrix = border instanceof Border.Linked ? own.entries : entries.lane(s);
            scenarios[s] = new FlatDirection(own, new ScalarLdl(plan, work), matrix);
        }
    }

    /** Whether blocks of this many lanes should take these rounds. */
    public static boolean suit(StandardForm form, int lanes) {
        return !form.curved && lanes <= MOST_LANES && form.size >= FEWEST_UNKNOWNS;
    }

    /** At most the doubles that this keeps for each scenario. */
    public static long storage(StandardForm form, Elimination plan) {
        return ScalarLdl.storage(plan) + form.pattern.entries() + 6L * form.size + 7L * form.bounds.size();
    }

    @Override
    public Factor.Factored factor(Factor question, Scratch scratch) {
        moved = true;
        regularise(question.regularisation());
        double[] linked = Vectors.part(question.first(), form.linked);
        double[] gradient = new double[linked.length];
        double[] right = new double[plan.border()];
        double[] schur = new double[plan.complementSize()];
        double objective = 0;
        double[] complementarity = new double[at.n];
        double bounds = 0;
        double primal = 0;
        double dual = 0;
        if (question.move() instanceof Move.Step step) {
            pace.step(step);
        }
        for (int s = 0; s < scenarios.length; s++) {
            FlatDirection direction = scenarios[s];
            direction.move(question.move(), pace.dual[s]);
            direction.at.measure(linked);
            direction.addBorder(direction.at.residuals, gradient, weights[s]);
            direction.factor(amounts);
            direction.factors.addComplement(schur, weights[s]);
            direction.predict();
            direction.eliminate(right, weights[s]);
            objective += weights[s] * direction.at.objective;
            complementarity[s] = direction.at.complementarity;
            bounds += weights[s] * form.bounds.size();
            primal = Math.max(primal, direction.at.primal);
            dual = Math.max(dual, direction.at.dual);
        }
        pace.measured(complementarity, form.bounds.size());
        return new Factor.Factored(
                objective,
                Lanes.dot(weights, complementarity, at.n),
                bounds,
                primal,
                dual,
                gradient,
                border.outward(at.kkt.entries, right),
                border.complement(at.kkt.entries, plan, schur));
    }

    @Override
    public Eliminate.RightSide eliminate(Eliminate question, Scratch scratch) {
        pace.accept(question.weight());
        if (question.corrector() instanceof Corrector.Mehrotra mehrotra) {
            pace.aim(mehrotra);
        }
        double[] pull = new double[form.linked.length];
        double[] right = new double[plan.border()];
        for (int s = 0; s < scenarios.length; s++) {
            FlatDirection direction = scenarios[s];
            direction.accept(question.weight());
            if (question.corrector() instanceof Corrector.Mehrotra) {
                direction.correct(pace.target[s], pace.share[s]);
            } else if (question.corrector() instanceof Corrector.Gondzio gondzio) {
                direction.recentre(gondzio, pace.target[s], spare);
            } else {
                direction.refine(Vectors.part(question.first(), form.linked), pull, weights[s]);
            }
            direction.eliminate(right, weights[s]);
        }
        return new Eliminate.RightSide(Sums.plus(border.outward(at.kkt.entries, right), pull));
    }

    @Override
    public Substitute.StepLimits substitute(Substitute question, Scratch scratch) {
        double[] values = border.inward(at.kkt.entries, question.first());
        Direction.Ratios[] ratios = pace.trials(question.trials());
        double linear = 0;
        double second = 0;
        for (int s = 0; s < scenarios.length; s++) {
            FlatDirection direction = scenarios[s];
            direction.substitute(values);
            for (int t = 0; t < question.trials().length; t++) {
                direction.raiseRatios(question.trials()[t], ratios[t].primal(), ratios[t].dual(), s);
            }
            if (question.predictor()) {
                direction.accept(1);
                linear += weights[s] * direction.alongSlacks(direction.at.multipliers);
                second += weights[s] * direction.alongSlacks(direction.dl);
            }
        }
        if (question.predictor()) {
            pace.accept(1);
        }
        return pace.limits(linear, second);
    }

    @Override
    public Iterate iterate() {
        for (int s = 0; moved && s < scenarios.length; s++) {
            scenarios[s].at.write();
        }
        moved = false;
        return at;
    }

    @Override
    public void restored() {
        for (FlatDirection direction : scenarios) {
            direction.at.read();
        }
    }

    @Override
    public Iterate landed(Scratch scratch) {
        Displacement predictor = Displacement.of(form, scratch::take);
        for (FlatDirection direction : scenarios) {
            direction.at.write(direction.dv, predictor.unknowns());
            direction.at.write(direction.dl, predictor.multipliers());
        }
        return Polish.landed(iterate(), predictor, scratch);
    }

    private void regularise(Regularisation by) {
        double free = Math.max(Pivots.FREE, by.variables());
        for (int e = 0; e < amounts.length; e++) {
            amounts[e] = form.signs[e] * (e >= form.variables ? by.rows() : at.limited.get(e) ? by.variables() : free);
        }
    }
}
