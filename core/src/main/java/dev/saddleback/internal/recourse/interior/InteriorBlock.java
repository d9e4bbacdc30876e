package dev.saddleback.internal.recourse.interior;

import dev.saddleback.Status;
import dev.saddleback.internal.barrier.Errors;
import dev.saddleback.internal.barrier.FlatRounds;
import dev.saddleback.internal.barrier.Iterate;
import dev.saddleback.internal.barrier.Kkt;
import dev.saddleback.internal.barrier.LaneRounds;
import dev.saddleback.internal.barrier.Polish;
import dev.saddleback.internal.barrier.Rounds;
import dev.saddleback.internal.barrier.StepRules;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.questions.BuildInterior;
import dev.saddleback.internal.questions.ExportIterates;
import dev.saddleback.internal.questions.Flaw;
import dev.saddleback.internal.questions.Scale;
import dev.saddleback.internal.questions.Verify;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Decisions;
import dev.saddleback.internal.scenarios.FlawedScenario;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A block's side of the interior method's rounds. */
public final class InteriorBlock {
    /** A floored weight is at least this share of the mean probability. */
    private static final double LEAST_WEIGHT = 1e-4;

    /** A discount below this could make an endless gain look like none. */
    private static final double HIDING = 1e-2;

    private final InteriorPlan plan;
    private final Scale scale;
    private final ScenarioRange range;
    private final int[] scenarios;
    private final double[] probabilities;
    private final double[] weights;
    /** Whether some objective is discounted, to make up for a weight above its probability. */
    private final boolean discounted;

    private final int n;
    private final Rounds rounds;

    /**
     * A block at its starting point.
     *
     * @throws FlawedScenario if a scenario has bounds that cross
     */
    InteriorBlock(
            InteriorPlans plans,
            InteriorPlan plan,
            BuildInterior settings,
            ScenarioRange range,
            Batch batch,
            Scratch scratch) {
        this.plan = plan;
        this.range = range;
        scale = settings.scale();
        scenarios = batch.scenarios();
        probabilities = batch.probabilities();
        n = batch.count();

        List<InteriorPlan.Crossing> crossings = new ArrayList<>();
        Kkt kkt = plan.system(batch, crossings);
        if (!crossings.isEmpty()) {
            InteriorPlan.Crossing first =
                    Collections.min(crossings, Comparator.comparingInt(InteriorPlan.Crossing::lane));
            throw new FlawedScenario(
                    Flaw.Kind.INFEASIBLE, range, scenarios[first.lane()], "is infeasible: " + first.description());
        }
        double least = switch (settings.weighting()) {
            case FLOORED -> LEAST_WEIGHT / range.data().count();
            case RAISED -> 1.0 / range.data().count();
            case PROBABILITY, EQUAL -> 0;
        };
        double[] discounts = discounts(least);
        if (discounts.length > 0) {
            // A discount could hide a ray. With one there is no optimum to keep, so the lane may as well go without.
            FixedFirstStage.rays(plans, scale, range, s -> discounts[s] < HIDING, scratch).stream()
                    .forEach(s -> discounts[s] = 1);
            weights = new double[n];
            Arrays.setAll(weights, s -> Math.max(least, probabilities[s]));
            kkt = kkt.discounted(discounts);
        } else {
            weights = settings.weighting() == BuildInterior.Weighting.EQUAL ? Vectors.filled(n, 1) : probabilities;
        }
        discounted = discounts.length > 0;
        Iterate at = Iterate.start(kkt, count -> Lanes.arrays(count, n));
        rounds = plans.isFlat(plan.form())
                ? new FlatRounds(at, plan.elimination(), plan.border(), weights)
                : new LaneRounds(at, plan.elimination(), plan.border(), weights);
    }

    public Rounds rounds() {
        return rounds;
    }

    public Verify.Verified verify(Verify question, Scratch scratch) {
        Iterate point = question.landed() ? rounds.landed(scratch) : Polish.snapped(rounds.iterate(), 0, scratch);
        return new Errors(point, question.first(), scratch).summed(weights, scenarios);
    }

    public ExportIterates.Iterates export() {
        return new ExportIterates.Iterates(rounds.iterate().saved().stream()
                .map(lanes -> Arrays.copyOf(lanes, n))
                .toList());
    }

    /** Takes its part of a shard's saved iterates, and gives the position of the next block's. */
    public int restore(double[] saved, int position) {
        int next = position;
        for (double[] lanes : rounds.iterate().saved()) {
            System.arraycopy(saved, next, lanes, 0, n);
            next += n;
        }
        rounds.restored();
        return next;
    }

    /**
     * The second stages of the last iterate, in arrays that last as long as the scratch ones.
     *
     * @param exact whether those that do not land on their bounds are solved again
     */
    public Decisions decisions(InteriorPlans plans, double[] first, boolean exact, boolean withDuals, Scratch scratch) {
        BestLanes best = new BestLanes(plan.form(), n, withDuals, scratch);
        double[] scaled = plan.scaled(first);
        int mark = scratch.mark();
        best.offerAll(new Errors(rounds.landed(scratch), scaled, scratch), true);
        scratch.release(mark);
        if (!best.allExact()) {
            best.offerAll(
                    new Errors(Polish.snapped(rounds.iterate(), exact ? StepRules.REACH : 0, scratch), scaled, scratch),
                    false);
            scratch.release(mark);
        }
        if (discounted || (exact && !best.allExact())) {
            for (int s = 0; discounted && s < n; s++) {
                if (weights[s] > probabilities[s]) {
                    best.rescale(s, weights[s] / probabilities[s]);
                }
            }
            FixedFirstStage.improve(plans, scale, range, first, best, scratch);
        }
        Arrays.fill(best.decisions.statuses(), Status.SOLVED);
        return best.decisions;
    }

    /** Each probability over its floored weight; empty if all are 1. */
    private double[] discounts(double least) {
        double[] discounts = Lanes.SHARED;
        for (int s = 0; s < n; s++) {
            if (probabilities[s] < least) {
                discounts = discounts.length == 0 ? Vectors.filled(n, 1) : discounts;
                discounts[s] = probabilities[s] / least;
            }
        }
        return discounts;
    }
}
