package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;
import java.util.Comparator;
import java.util.List;

/**
 * The distribution of d, which is psi2 less the question's centre, over the scenarios that were solved.
 *
 * @param byProbability the moments with the weights p, and bySquare those with p^2
 * @param batches the independently scrambled parts of a sample
 * @param worst the worst few, worst first
 * @param binding the probability that each {@link Inequality} binds
 */
public record OutcomeSums(
        Built built,
        int solved,
        Unsolved infeasible,
        Unsolved failed,
        Moments byProbability,
        Moments bySquare,
        Bins batches,
        Bins histogram,
        List<Ranked> worst,
        double[] binding,
        DetailSums details)
        implements Answer<OutcomeSums> {
    /** The most batches that a sample is cut into. */
    public static final int MOST_BATCHES = 16;

    /** The sums of w, w d and w d^2. */
    public record Moments(double weight, double first, double second) {
        public static final Moments NONE = new Moments(0, 0, 0);

        public static Moments of(double weight, double d) {
            return new Moments(weight, weight * d, weight * d * d);
        }

        public Moments plus(Moments other) {
            return new Moments(weight + other.weight, first + other.first, second + other.second);
        }
    }

    /** The sums of p and of p d in each bin. */
    public record Bins(double[] probability, double[] shift) {
        public static Bins empty(int count) {
            return new Bins(new double[count], new double[count]);
        }

        Bins plus(Bins other) {
            return new Bins(Sums.plus(probability, other.probability), Sums.plus(shift, other.shift));
        }
    }

    /** How many scenarios ended in one way, and the first few, counted from 0. */
    public record Unsolved(int count, List<Integer> first) {
        public static final Unsolved NONE = new Unsolved(0, List.of());

        public Unsolved plus(Unsolved other) {
            return new Unsolved(count + other.count, Sums.leading(first, other.first, Comparator.naturalOrder()));
        }
    }

    /** A scenario with its psi2, and how bad that is. */
    public record Ranked(int scenario, double value, double badness) {
        public static final Comparator<Ranked> WORST_FIRST = Comparator.comparingDouble(one -> -one.badness);
    }

    static OutcomeSums of(Built built) {
        return new OutcomeSums(
                built,
                0,
                Unsolved.NONE,
                Unsolved.NONE,
                Moments.NONE,
                Moments.NONE,
                Bins.empty(0),
                Bins.empty(0),
                List.of(),
                Lanes.SHARED,
                DetailSums.NONE);
    }

    @Override
    public OutcomeSums plus(OutcomeSums later) {
        return new OutcomeSums(
                built.plus(later.built),
                solved + later.solved,
                infeasible.plus(later.infeasible),
                failed.plus(later.failed),
                byProbability.plus(later.byProbability),
                bySquare.plus(later.bySquare),
                batches.plus(later.batches),
                histogram.plus(later.histogram),
                Sums.leading(worst, later.worst, Ranked.WORST_FIRST),
                Sums.plus(binding, later.binding),
                details.plus(later.details));
    }
}
