package dev.saddleback.internal.recourse.interior;

import dev.saddleback.Status;
import dev.saddleback.internal.barrier.Errors;
import dev.saddleback.internal.barrier.Kkt;
import dev.saddleback.internal.barrier.Proof;
import dev.saddleback.internal.barrier.Readout;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Linking;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Tolerance;
import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.Scale;
import dev.saddleback.internal.scenarios.Decisions;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Solves a block's scenarios at a fixed first stage, or proves of each that it is infeasible or unbounded. */
public final class FixedFirstStage {
    /** A lane that is solved well enough ends after so many looks that do not halve its error. */
    private static final int FEW_LOOKS = 3;
    /** Any other ends after these. */
    private static final int MANY_LOOKS = 30;

    private final InteriorPlans plans;
    private final Scale scale;
    private final ScenarioRange range;
    private final double[] first;
    private final BestLanes best;
    private final Status[] statuses;
    private final Scratch scratch;

    private FixedFirstStage(
            InteriorPlans plans, Scale scale, ScenarioRange range, double[] first, BestLanes best, Scratch scratch) {
        this.plans = plans;
        this.scale = scale;
        this.range = range;
        this.first = first;
        this.best = best;
        this.scratch = scratch;
        statuses = best.decisions.statuses();
    }

    /** The range's second stages, with each lane's status. The scale is that of the stage as written. */
    public static Decisions solve(
            InteriorPlans plans, Scale scale, ScenarioRange range, double[] first, boolean withDuals, Scratch scratch) {
        StandardForm form = plans.plan(Formulation.PRESOLVED, false, scale).form();
        BestLanes best = new BestLanes(form, range.count(), withDuals, scratch);
        Arrays.fill(best.decisions.statuses(), Status.NUMERICAL_ERROR);
        new FixedFirstStage(plans, scale, range, first, best, scratch).decide(form.user);
        return best.decisions;
    }

    /** Solves again the lanes that are not exact. */
    static void improve(
            InteriorPlans plans, Scale scale, ScenarioRange range, double[] first, BestLanes best, Scratch scratch) {
        new FixedFirstStage(plans, scale, range, first, best, scratch)
                .optimise(Formulation.PRESOLVED, s -> !best.isExact(s), false);
    }

    /** Of the wanted lanes, those with a direction in which a stage of one player gains without end. */
    static BitSet rays(InteriorPlans plans, Scale scale, ScenarioRange range, IntPredicate wanted, Scratch scratch) {
        StandardForm form = plans.plan(Formulation.PRESOLVED, true, scale).form();
        BitSet found = new BitSet();
        int mins = form.user.columnsOf(Player.MIN).length;
        if ((mins == 0 || mins == form.own) && !plans.hasJavaTerm()) {
            double[] still = new double[1 + Arrays.stream(form.linked).max().orElse(0)];
            FixedFirstStage lanes = new FixedFirstStage(
                    plans, scale, range, still, new BestLanes(form, range.count(), false, scratch), scratch);
            lanes.test(mins == 0 ? Formulation.MAX_RAY : Formulation.MIN_RAY, still, wanted);
            IntStream.range(0, lanes.statuses.length)
                    .filter(s -> lanes.statuses[s] == Status.UNBOUNDED)
                    .forEach(found::set);
        }
        return found;
    }

    private void decide(Stage stage) {
        optimise(Formulation.PRESOLVED, this::isOpen, false);
        BitSet feasible = test(Formulation.FEASIBILITY, first, this::isOpen);
        optimise(Formulation.AS_WRITTEN, this::isOpen, true);
        Linking linking = Linking.of(stage);
        for (Formulation ray : List.of(Formulation.MIN_RAY, Formulation.MAX_RAY)) {
            if (stage.columnsOf(ray.player()).length > 0 && !plans.hasJavaTerm()) {
                int[] own = ray.player() == Player.MIN ? linking.min() : linking.max();
                test(ray, Vectors.with(first, own, new double[own.length]), s -> feasible.get(s) && isOpen(s));
            }
        }
    }

    private void optimise(Formulation formulation, IntPredicate wanted, boolean careful) {
        if (IntStream.range(0, statuses.length).noneMatch(wanted)) {
            return;
        }
        int mark = scratch.mark();
        InteriorPlan plan = plans.plan(formulation, false, scale);
        List<InteriorPlan.Crossing> crossings = new ArrayList<>();
        Kkt kkt = plan.system(plan.load(range, scratch), crossings);
        BitSet crossed = new BitSet();
        crossings.forEach(crossing -> crossed.set(crossing.lane()));
        LanePaths paths = new LanePaths(
                plan, kkt, first, s -> wanted.test(s) && !crossed.get(s), new Optimum(plan.scale()), scratch);
        paths.follow(careful);
        Errors committed = null;
        for (int s = 0; s < statuses.length; s++) {
            if (wanted.test(s) && best.isSolved(s)) {
                if (!best.isExact(s) && !crossed.get(s)) {
                    committed = committed == null ? paths.committed() : committed;
                    best.offer(committed, s, true);
                }
                statuses[s] = Status.SOLVED;
            }
        }
        scratch.release(mark);
    }

    /** Sets the status of the lanes in which the test finds what it seeks, and gives those that it clears. */
    private BitSet test(Formulation formulation, double[] at, IntPredicate wanted) {
        BitSet cleared = new BitSet();
        if (IntStream.range(0, statuses.length).noneMatch(wanted)) {
            return cleared;
        }
        int mark = scratch.mark();
        InteriorPlan plan = plans.plan(formulation, false, scale);
        List<InteriorPlan.Crossing> crossings = new ArrayList<>();
        Kkt kkt = plan.system(plan.load(range, scratch), crossings);
        crossings.forEach(crossing -> best.crossed(crossing.lane()));
        new LanePaths(plan, kkt, at, wanted, new Test(formulation, cleared), scratch).follow(false);
        scratch.release(mark);
        return cleared;
    }

    private boolean isOpen(int lane) {
        return statuses[lane] == Status.NUMERICAL_ERROR;
    }

    private final class Optimum implements LanePaths.Judge {
        private final Scale units;
        private final int[] idle = new int[statuses.length];

        Optimum(Scale units) {
            this.units = units;
        }

        @Override
        public boolean isNear(double objective, double gap, boolean slow) {
            return gap <= (slow ? BestLanes.ENOUGH : BestLanes.TARGET) * BestLanes.size(objective, units);
        }

        @Override
        public boolean finishes(Errors point, int lane, boolean landed) {
            double before = best.error(lane);
            best.offer(point, lane, landed);
            idle[lane] = best.error(lane) < before / 2 ? 0 : idle[lane] + (landed ? 0 : 1);
            return best.error(lane) <= BestLanes.TARGET || idle[lane] >= (best.isSolved(lane) ? FEW_LOOKS : MANY_LOOKS);
        }
    }

    private final class Test implements LanePaths.Judge {
        private final Formulation formulation;
        private final BitSet cleared;

        Test(Formulation formulation, BitSet cleared) {
            this.formulation = formulation;
            this.cleared = cleared;
        }

        @Override
        public boolean isNear(double objective, double gap, boolean slow) {
            return Proof.isNear(objective, gap);
        }

        @Override
        public boolean finishes(Errors point, int lane, boolean landed) {
            Proof proof = Proof.of(formulation, point.lane(lane), Tolerance.HOLDS);
            if (proof == Proof.ABSENT) {
                cleared.set(lane);
            } else if (proof == Proof.FOUND && formulation == Formulation.FEASIBILITY) {
                best.infeasible(new Readout(point), lane);
                // A cut that is made of the violation needs all its digits.
                return point.gap[lane] <= BestLanes.ENOUGH * point.objective[lane]
                        || point.gap[lane] <= BestLanes.TARGET / 1000;
            } else if (proof == Proof.FOUND) {
                statuses[lane] = Status.UNBOUNDED;
            }
            return proof != Proof.OPEN;
        }
    }
}
