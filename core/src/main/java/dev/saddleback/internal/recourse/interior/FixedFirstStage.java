package dev.saddleback.internal.recourse.interior;

import dev.saddleback.Status;
import dev.saddleback.internal.barrier.Direction;
import dev.saddleback.internal.barrier.Iterate;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.barrier.StepRules;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Decisions;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Solves a block's scenarios at a fixed first stage. They are then independent, and each lane takes its own steps. */
public final class FixedFirstStage {
    private static final int MOST_ITERATIONS = 150;
    /** Mehrotra's steps can circle. Lanes that are still open after these get plain, well-centred ones. */
    private static final int BOLD_ITERATIONS = 30;

    private static final double TARGET = 1e-9;
    /** A first stage that was solved for may miss a scenario's feasible set by about its own tolerance. */
    private static final double ENOUGH = 1e-6;

    private final InteriorPlan plan;
    private final int n;
    private final double[] first;
    private final Scratch scratch;
    private final Iterate at;
    private final Direction direction;
    private final Decisions decisions;
    /** Each lane's least relative error so far, and the iteration at which it last halved. */
    private final double[] errors;

    private final int[] improved;
    private final boolean[] done;

    private FixedFirstStage(InteriorPlan plan, ScenarioRange range, double[] first, Scratch scratch) {
        this.plan = plan;
        this.first = plan.scaled(first);
        this.scratch = scratch;
        Batch batch = plan.load(range, scratch);
        n = batch.count();
        at = new Iterate(plan.system(batch), scratch::take);
        direction = new Direction(at, plan.elimination, scratch::take);
        decisions = new Decisions(scratch.take(), scratch.take(plan.form.own), Decisions.allSolved(n));
        errors = Vectors.filled(n, Double.POSITIVE_INFINITY);
        improved = new int[n];
        done = new boolean[n];
    }

    /**
     * The range's second stages, with each lane's status.
     *
     * @param elastic the same plan for the test of feasibility, which is needed only if a lane fails
     */
    public static Decisions solve(
            InteriorPlan plan, Supplier<InteriorPlan> elastic, ScenarioRange range, double[] first, Scratch scratch) {
        FixedFirstStage main = new FixedFirstStage(plan, range, first, scratch);
        main.run(null);
        boolean[] solved = new boolean[main.n];
        boolean all = true;
        for (int s = 0; s < main.n; s++) {
            solved[s] = main.errors[s] <= ENOUGH;
            all &= solved[s];
        }
        if (!all) {
            FixedFirstStage test = new FixedFirstStage(elastic.get(), range, first, scratch);
            test.run(solved);
            for (int s = 0; s < main.n; s++) {
                boolean violated = test.errors[s] <= 1e-2
                        && test.decisions.values()[s] * test.plan.scale.objective() > StandardForm.FEASIBLE;
                main.decisions.statuses()[s] = solved[s]
                        ? Status.SOLVED
                        : violated || main.crosses(s) ? Status.INFEASIBLE : Status.NUMERICAL_ERROR;
            }
        }
        return main.decisions;
    }

    private void run(boolean @Nullable [] skipped) {
        for (int s = 0; s < n; s++) {
            done[s] = (skipped != null && skipped[s]) || crosses(s);
        }
        int mark = scratch.mark();
        at.measure(first, Lanes.SHARED, scratch);
        predict(StepRules.regularisation(1));
        direction.restart(StepRules.MARGIN, scratch);
        for (int k = 0; k < MOST_ITERATIONS; k++) {
            scratch.release(mark);
            Iterate.Measures measures = at.measure(first, Lanes.SHARED, scratch);
            if (record(measures, k)) {
                break;
            }
            step(measures, k >= BOLD_ITERATIONS);
        }
        scratch.release(mark);
    }

    /** Keeps each lane's best answer, and tells whether all are finished. */
    private boolean record(Iterate.Measures measures, int iteration) {
        Iterate.Errors checked = null;
        boolean all = true;
        for (int s = 0; s < n; s++) {
            double objective = Math.abs(measures.objective()[s]);
            double size = plan.form.elastic
                    ? objective + StandardForm.FEASIBLE
                    : objective + Math.min(1, Math.max(1e-3, plan.scale.objective()));
            if (!done[s] && measures.complementarity()[s] <= ENOUGH * size) {
                checked = checked == null ? at.verify(first, Lanes.SHARED, Lanes.SHARED, scratch) : checked;
                double error = Math.max(checked.relative()[s], checked.gap()[s] / size);
                improved[s] = error < errors[s] / 2 ? iteration : improved[s];
                if (error < errors[s]) {
                    errors[s] = error;
                    plan.report(at, measures.objective()[s], s, decisions);
                }
            }
            boolean stalled = iteration > improved[s] + (errors[s] <= ENOUGH ? 3 : 80);
            done[s] |= errors[s] <= (plan.form.elastic ? 1e-3 : TARGET)
                    || stalled
                    || !Double.isFinite(objective + measures.complementarity()[s]);
            all &= done[s];
        }
        return all;
    }

    private void step(Iterate.Measures measures, boolean careful) {
        double[] gap = measures.complementarity();
        int bounds = Math.max(1, plan.form.bounds.size());
        double least = 1;
        for (int s = 0; s < n; s++) {
            least = done[s] ? least : Math.min(least, gap[s] / bounds);
        }
        Direction.Ratios ratios = predict(StepRules.regularisation(least));
        double[][] cross = direction.crossTerms(scratch);
        double[] centring = scratch.take();
        double[] target = scratch.take();
        for (int s = 0; s < n; s++) {
            double length = 1 / Math.max(1, Math.max(ratios.primal()[s], ratios.dual()[s]));
            centring[s] = StepRules.centring(StepRules.left(gap[s], cross[0][s], cross[1][s], length, length), careful);
            target[s] = StepRules.target(
                    centring[s], gap[s] / bounds, Math.max(measures.primal()[s], measures.dual()[s]), plan.form.curved);
        }
        direction.correct(target, careful ? 0 : 1, scratch);
        solveIncrement(direction.rightHandSide(scratch));
        ratios = solveIncrement(direction.refine(Lanes.SHARED, scratch));
        double[] lengths = scratch.take();
        for (int s = 0; s < n; s++) {
            lengths[s] =
                    done[s] ? 0 : StepRules.length(1 / Math.max(ratios.primal()[s], ratios.dual()[s]), centring[s]);
        }
        direction.step(lengths, lengths, scratch);
    }

    private Direction.Ratios predict(double regularisation) {
        direction.factor(at.kkt.entries, Lanes.SHARED, regularisation, scratch);
        direction.predict();
        return solveIncrement(direction.rightHandSide(scratch));
    }

    private Direction.Ratios solveIncrement(double[][] right) {
        direction.eliminate(right);
        direction.finish(Lanes.SHARED, scratch);
        Direction.Ratios ratios = direction.ratios(1, scratch);
        direction.accept(1);
        return ratios;
    }

    private boolean crosses(int lane) {
        List<StandardForm.Bound> bounds = plan.form.bounds;
        for (int k = 1; k < bounds.size(); k++) {
            if (bounds.get(k - 1).variable() == bounds.get(k).variable()
                    && InteriorPlan.cross(at.kkt.parts.limits(), k, lane)) {
                return true;
            }
        }
        return false;
    }
}
