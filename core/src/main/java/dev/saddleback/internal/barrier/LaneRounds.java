package dev.saddleback.internal.barrier;

import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.questions.Eliminate;
import dev.saddleback.internal.questions.Factor;
import dev.saddleback.internal.questions.Substitute;
import dev.saddleback.internal.questions.Sums;

/** Rounds with a block's scenarios side by side, which suits many of them. */
public final class LaneRounds implements Rounds {
    private final Iterate at;
    private final Direction direction;
    private final Pace pace;
    private final Elimination plan;
    private final Border border;
    private final Values entries;
    private final double[] weights;
    private final int n;

    public LaneRounds(Iterate at, Elimination plan, Border border, double[] weights) {
        this.at = at;
        this.plan = plan;
        this.border = border;
        this.weights = weights;
        n = at.n;
        pace = new Pace(n);
        entries = border.entries(at.kkt.entries);
        direction = new Direction(at, plan, count -> Lanes.arrays(count, at.n));
    }

    @Override
    public Factor.Factored factor(Factor question, Scratch scratch) {
        direction.move(question.move(), pace, scratch);
        Iterate.Measures measures = at.measure(question.first(), Lanes.SHARED, scratch);
        pace.measured(measures.complementarity(), at.form.bounds.size());
        direction.factor(entries, Lanes.SHARED, question.regularisation(), scratch);
        double[] schur = direction.factors().complement(weights, scratch, n);
        direction.predict(scratch);
        return new Factor.Factored(
                mean(measures.objective()),
                mean(measures.complementarity()),
                mean(scratch.filled(at.form.bounds.size(), n)),
                Lanes.largest(measures.primal(), n),
                Lanes.largest(measures.dual(), n),
                means(measures.border()),
                rightSide(scratch),
                border.complement(at.kkt.entries, plan, schur));
    }

    @Override
    public Eliminate.RightSide eliminate(Eliminate question, Scratch scratch) {
        double[] pull =
                means(direction.setUp(question.weight(), question.corrector(), question.first(), pace, scratch));
        return new Eliminate.RightSide(Sums.plus(rightSide(scratch), pull));
    }

    @Override
    public Substitute.StepLimits substitute(Substitute question, Scratch scratch) {
        direction.substitute(border.inward(at.kkt.entries, question.first()), scratch);
        return direction.limits(question, weights, pace, scratch);
    }

    @Override
    public Iterate iterate() {
        return at;
    }

    @Override
    public void restored() {}

    @Override
    public Iterate landed(Scratch scratch) {
        return Polish.landed(at, direction.accepted(), scratch);
    }

    private double[] rightSide(Scratch scratch) {
        return border.outward(at.kkt.entries, means(direction.eliminate(scratch)));
    }

    private double mean(double[] lanes) {
        return Lanes.dot(weights, lanes, n);
    }

    private double[] means(double[][] arrays) {
        double[] means = new double[arrays.length];
        for (int c = 0; c < means.length; c++) {
            means[c] = mean(arrays[c]);
        }
        return means;
    }
}
