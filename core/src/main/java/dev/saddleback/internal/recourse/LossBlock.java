package dev.saddleback.internal.recourse;

import dev.saddleback.Status;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.questions.BinLosses;
import dev.saddleback.internal.questions.Built;
import dev.saddleback.internal.questions.GroupLosses;
import dev.saddleback.internal.questions.KeepLosses;
import dev.saddleback.internal.questions.OutcomeSums;
import dev.saddleback.internal.questions.SumInfluence;
import dev.saddleback.internal.questions.Sums;
import dev.saddleback.internal.questions.WeighLosses;
import dev.saddleback.internal.questions.Weight;
import dev.saddleback.internal.scenarios.Decisions;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The losses of a block's solved scenarios, and perhaps their slopes, kept from one pass to the next. */
final class LossBlock {
    private final int n;
    private final int[] scenarios;
    private final double[] probabilities;
    private final double[] losses;
    /** By linked variable and lane. */
    private final double[][] slopes;

    private final KeepLosses.Kept summary;

    /** Copies what it keeps, so the decisions may lie in scratch arrays. */
    LossBlock(KeepLosses question, ScenarioRange range, Decisions decisions) {
        int size = range.to() - range.from();
        scenarios = new int[size];
        probabilities = new double[size];
        losses = new double[size];
        slopes = new double[question.withSlopes() ? decisions.slopes().length : 0][size];
        OutcomeSums.Unsolved infeasible = OutcomeSums.Unsolved.NONE;
        OutcomeSums.Unsolved unbounded = OutcomeSums.Unsolved.NONE;
        OutcomeSums.Unsolved failed = OutcomeSums.Unsolved.NONE;
        List<KeepLosses.Violation> violations = List.of();
        int lanes = range.weigh(scenarios, probabilities);
        int kept = 0;
        for (int s = 0; s < lanes; s++) {
            Status status = decisions.statuses()[s];
            if (status == Status.SOLVED) {
                scenarios[kept] = scenarios[s];
                probabilities[kept] = probabilities[s];
                losses[kept] = question.sign() * decisions.values()[s];
                for (int c = 0; c < slopes.length; c++) {
                    slopes[c][kept] = question.sign() * decisions.slopes()[c][s];
                }
                kept++;
                continue;
            }
            OutcomeSums.Unsolved one = new OutcomeSums.Unsolved(1, List.of(scenarios[s]));
            if (status == Status.INFEASIBLE) {
                infeasible = infeasible.plus(one);
                if (question.withSlopes()) {
                    violations = Sums.leading(
                            violations, List.of(violation(decisions, s)), KeepLosses.Violation.LARGEST_FIRST);
                }
            } else if (status == Status.UNBOUNDED) {
                unbounded = unbounded.plus(one);
            } else {
                failed = failed.plus(one);
            }
        }
        n = kept;
        double probability = 0;
        double magnitude = 0;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int s = 0; s < n; s++) {
            probability += probabilities[s];
            magnitude += probabilities[s] * Math.abs(losses[s]);
            lowest = Math.min(lowest, losses[s]);
            highest = Math.max(highest, losses[s]);
        }
        summary = new KeepLosses.Kept(
                Built.SOUND,
                probability,
                Lanes.dot(probabilities, losses, n),
                magnitude,
                lowest,
                highest,
                infeasible,
                unbounded,
                failed,
                violations);
    }

    KeepLosses.Kept summary() {
        return summary;
    }

    GroupLosses.Grouped group(GroupLosses question, int count) {
        List<GroupLosses.Group> each = new ArrayList<>();
        for (int s = 0; s < n; s++) {
            double[] own = new double[slopes.length];
            for (int c = 0; c < own.length; c++) {
                own[c] = probabilities[s] * slopes[c][s];
            }
            each.add(new GroupLosses.Group(question.groupOf(scenarios[s], count), probabilities[s] * losses[s], own));
        }
        return question.none().plus(new GroupLosses.Grouped(each));
    }

    BinLosses.Binned bin(BinLosses question) {
        double[] probability = new double[BinLosses.BINS];
        double[] lowest = Vectors.filled(BinLosses.BINS, Double.POSITIVE_INFINITY);
        double[] highest = Vectors.filled(BinLosses.BINS, Double.NEGATIVE_INFINITY);
        double width = question.high() - question.low();
        for (int s = 0; s < n; s++) {
            double loss = losses[s];
            if (loss >= question.low() && loss <= question.high()) {
                int bin = Math.min(BinLosses.BINS - 1, (int) ((loss - question.low()) / width * BinLosses.BINS));
                probability[bin] += probabilities[s];
                lowest[bin] = Math.min(lowest[bin], loss);
                highest[bin] = Math.max(highest[bin], loss);
            }
        }
        return new BinLosses.Binned(probability, lowest, highest);
    }

    WeighLosses.Weighed weigh(WeighLosses question, Scratch scratch) {
        double[] q = scratch.take();
        double mass = 0;
        double first = 0;
        double second = 0;
        for (int s = 0; s < n; s++) {
            double d = losses[s] - question.centre();
            q[s] = probabilities[s] * question.weight().at(losses[s]);
            mass += q[s];
            first += q[s] * d;
            second += q[s] * d * d;
        }
        double[] sums = new double[question.withSlopes() ? slopes.length : 0];
        Arrays.setAll(sums, c -> Lanes.dot(q, slopes[c], n));
        return new WeighLosses.Weighed(new OutcomeSums.Moments(mass, first, second), Lanes.dot(q, q, n), sums);
    }

    SumInfluence.Influence influence(SumInfluence question, Scenarios source) {
        OutcomeSums.Moments byProbability = OutcomeSums.Moments.NONE;
        OutcomeSums.Moments bySquare = OutcomeSums.Moments.NONE;
        OutcomeSums.Bins batches = OutcomeSums.Bins.empty(OutcomeSums.MOST_BATCHES);
        for (int s = 0; s < n; s++) {
            double influence = 0;
            for (int k = 0; k < question.factors().length; k++) {
                Weight weight = question.weights().get(k);
                influence += question.factors()[k] * (weight.integral(losses[s]) - weight.integral(question.centre()));
            }
            double p = probabilities[s];
            byProbability = byProbability.plus(OutcomeSums.Moments.of(p, influence));
            bySquare = bySquare.plus(OutcomeSums.Moments.of(p * p, influence));
            int batch = source instanceof Scenarios.Drawn drawn ? drawn.batchOf(scenarios[s]) : 0;
            batches.probability()[batch] += p;
            batches.shift()[batch] += p * influence;
        }
        return new SumInfluence.Influence(n, byProbability, bySquare, batches);
    }

    private KeepLosses.Violation violation(Decisions decisions, int lane) {
        double[] own = new double[slopes.length];
        Arrays.setAll(own, c -> decisions.slopes()[c][lane]);
        return new KeepLosses.Violation(scenarios[lane], decisions.violations()[lane], own);
    }
}
