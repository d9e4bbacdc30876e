package dev.saddleback.internal.recourse.interior;

import dev.saddleback.internal.barrier.Direction;
import dev.saddleback.internal.barrier.Iterate;
import dev.saddleback.internal.barrier.Suspects;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.questions.Eliminate;
import dev.saddleback.internal.questions.ExportIterates;
import dev.saddleback.internal.questions.Factor;
import dev.saddleback.internal.questions.Multipliers;
import dev.saddleback.internal.questions.Substitute;
import dev.saddleback.internal.questions.Verify;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Decisions;
import java.util.Arrays;

/** A block's side of the interior method's rounds. */
public final class InteriorBlock {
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

    public Factor.Factored factor(Factor question, Scratch scratch) {
        direction.move(question.move(), scratch);
        Iterate.Measures measures = at.measure(question.first(), Lanes.SHARED, scratch);
        direction.factor(at.kkt.entries, Lanes.SHARED, question.regularisation(), scratch);
        double[] schur = new double[Multipliers.at(linked, 0)];
        direction.factors().complement((i, j, lanes) -> schur[Multipliers.at(i, j)] = mean(lanes), scratch, n);
        direction.predict();
        return new Factor.Factored(
                mean(measures.objective()),
                mean(measures.complementarity()),
                mean(scratch.filled(plan.form.bounds.size(), n)),
                Lanes.largest(measures.primal(), n),
                Lanes.largest(measures.dual(), n),
                means(measures.border(), 0),
                eliminate(direction.rightHandSide(scratch)),
                schur);
    }

    public Eliminate.RightSide eliminate(Eliminate question, Scratch scratch) {
        direction.accept(question.weight());
        return new Eliminate.RightSide(eliminate(direction.setUp(question.corrector(), question.first(), scratch)));
    }

    public Substitute.StepLimits substitute(Substitute question, Scratch scratch) {
        direction.finish(question.first(), scratch);
        return direction.limits(question, weights, scratch);
    }

    public Verify.Verified verify(Verify question, Scratch scratch) {
        Iterate.Errors errors = at.verify(question.first(), Lanes.SHARED, Lanes.SHARED, scratch);
        double[] size = scratch.filled(0, n);
        Lanes.addMagnitude(size, errors.objective(), n);
        return new Verify.Verified(
                mean(errors.objective()),
                mean(errors.gap()),
                mean(size),
                Lanes.largest(errors.relative(), n),
                means(errors.border(), 0),
                means(errors.borderTerms(), 0),
                Suspects.of(at, scenarios, scratch));
    }

    public ExportIterates.Iterates export() {
        return new ExportIterates.Iterates(
                at.saved().stream().map(lanes -> Arrays.copyOf(lanes, n)).toList());
    }

    /** Takes its part of a shard's saved iterates, and gives the position of the next block's. */
    public int restore(double[] saved, int position) {
        int next = position;
        for (double[] lanes : at.saved()) {
            System.arraycopy(saved, next, lanes, 0, n);
            next += n;
        }
        return next;
    }

    /** The second stages of the iterate, in arrays that last as long as the scratch ones. */
    public Decisions decisions(double[] first, Scratch scratch) {
        double[] objective =
                at.measure(plan.scaled(first), Lanes.SHARED, scratch).objective();
        Decisions decisions = new Decisions(scratch.take(), scratch.take(plan.form.own), Decisions.allSolved(n));
        for (int s = 0; s < n; s++) {
            plan.report(at, objective[s], s, decisions);
        }
        return decisions;
    }

    private double[] eliminate(double[][] right) {
        direction.eliminate(right);
        return means(right, plan.form.size);
    }

    private double mean(double[] lanes) {
        return Lanes.dot(weights, lanes, n);
    }

    /** Of one array for each linked variable. */
    private double[] means(double[][] lanes, int from) {
        double[] means = new double[linked];
        for (int c = 0; c < linked; c++) {
            means[c] = mean(lanes[from + c]);
        }
        return means;
    }
}
