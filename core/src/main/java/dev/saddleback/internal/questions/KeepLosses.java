package dev.saddleback.internal.questions;

import java.util.Comparator;
import java.util.List;

/**
 * Solve every scenario at a fixed first stage, and keep its loss for the cheap questions that follow.
 *
 * @param sign the loss is psi2 times this
 * @param withSlopes whether the loss's gradient is kept too, which needs {@link RecourseSource.Interior}
 */
public record KeepLosses(double[] first, RecourseSource source, int sign, boolean withSlopes)
        implements Question<KeepLosses.Kept> {
    /**
     * How far a scenario is from having a feasible recourse. That is a convex function of the first stage.
     *
     * @param scenario counted from 0
     * @param slopes over the linked variables
     */
    public record Violation(int scenario, double size, double[] slopes) {
        public static final Comparator<Violation> LARGEST_FIRST = Comparator.comparingDouble(one -> -one.size);
    }

    /**
     * The figures cover the scenarios that were solved.
     *
     * @param sum of probability times loss, and magnitude that of its absolute value
     * @param violations the largest few, if slopes were asked for
     */
    public record Kept(
            Built built,
            double probability,
            double sum,
            double magnitude,
            double lowest,
            double highest,
            OutcomeSums.Unsolved infeasible,
            OutcomeSums.Unsolved unbounded,
            OutcomeSums.Unsolved failed,
            List<Violation> violations)
            implements Answer<Kept> {
        static Kept of(Built built) {
            OutcomeSums.Unsolved none = OutcomeSums.Unsolved.NONE;
            return new Kept(
                    built, 0, 0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, none, none, none, List.of());
        }

        /** Whether every scenario was solved. */
        public boolean whole() {
            return infeasible.count() + unbounded.count() + failed.count() == 0;
        }

        @Override
        public Kept plus(Kept later) {
            return new Kept(
                    built.plus(later.built),
                    probability + later.probability,
                    sum + later.sum,
                    magnitude + later.magnitude,
                    Math.min(lowest, later.lowest),
                    Math.max(highest, later.highest),
                    infeasible.plus(later.infeasible),
                    unbounded.plus(later.unbounded),
                    failed.plus(later.failed),
                    Sums.leading(violations, later.violations, Violation.LARGEST_FIRST));
        }
    }

    /** New blocks need no earlier question, so a lost shard repeats the last pass alone. */
    @Override
    public Effect effect() {
        return source.isFresh() ? Effect.BUILD : Effect.STEP;
    }

    @Override
    public Kept none() {
        return Kept.of(Built.SOUND);
    }

    @Override
    public Kept flawed(Flaw flaw) {
        return Kept.of(Built.of(flaw));
    }
}
