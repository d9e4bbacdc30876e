package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.internal.model.FixedRateMeasure;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Spanning;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.rewrites.Lagrangian;
import dev.saddleback.internal.rewrites.RiskRows;
import dev.saddleback.internal.risk.Mixture;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the methods get it, and the way back. A linear risk becomes an expectation, and each constraint across
 * the scenarios gets a multiplier. Any other risk of independent scenarios stays, for a method that takes it. Helpers come after the user's
 * variables, which keep their places.
 */
final class Restatement {
    private final TwoStage given;
    private final TwoStage problem;
    private final @Nullable Lagrangian lagrangian;
    /** The second-stage helper that equals a scenario's own value, or -1. */
    private final int value;

    /** @param fixedRates the risk's smooth measures at fixed rates; without them, such a risk stays */
    Restatement(
            TwoStage given,
            Method method,
            Function<Spanning, Lagrangian.Interval> duals,
            List<FixedRateMeasure> fixedRates) {
        this.given = given;
        TwoStage stated = given;
        int column = -1;
        if (!given.risk().isMean() && given.scenarios() > 0) {
            requireConcave(given);
            if (spans(given)) {
                requireRows(given);
            }
            Mixture mixture = new Mixture(given.risk());
            // Only a check comes here with a smooth risk beside such constraints and no rates. Its tails stand for it.
            boolean stateable = mixture.isLinear() || spans(given);
            if (stateable && method != Method.CUTS && RiskRows.objection(given).isEmpty()) {
                RiskRows rows = RiskRows.of(given, mixture.tails(), fixedRates);
                stated = rows.problem();
                column = rows.value();
            }
        }
        value = column;
        lagrangian = spans(given) && method != Method.CUTS ? new Lagrangian(stated, duals) : null;
        problem = lagrangian == null ? stated : lagrangian.problem();
    }

    /** @throws InvalidInputException if the risk leaves the problem with no method */
    static Restatement of(TwoStage given, Method method) {
        return new Restatement(given, method, constraint -> Lagrangian.Interval.FREE, List.of());
    }

    /** The same with limits on the duals of the constraints across the scenarios, which may then be missed. */
    static Restatement priced(TwoStage given, Function<Spanning, Lagrangian.Interval> duals) {
        return new Restatement(given, Method.AUTO, duals, List.of());
    }

    /** The user's problem. */
    TwoStage given() {
        return given;
    }

    TwoStage problem() {
        return problem;
    }

    /** Whether the scenarios were solved together, and are not optimal one by one. */
    boolean spans() {
        return spans(given);
    }

    /** The user's part of a point. */
    double[] own(double[] point) {
        return Arrays.copyOf(point, Math.min(point.length, given.first().size()));
    }

    /** Those of the constraints across the scenarios. */
    Map<String, Double> duals(double[] point) {
        return lagrangian == null ? Map.of() : lagrangian.duals(point);
    }

    /** The second stages of {@link #problem}, each with the value that the user's objective gives it. */
    RecourseSource valued(RecourseSource source) {
        if (value >= 0) {
            return RecourseSource.Revalued.variable(source, value);
        }
        List<Lagrangian.Charge> charges = lagrangian == null ? List.of() : lagrangian.charges();
        return new RecourseSource.Revalued(
                source,
                -1,
                charges.stream().mapToInt(Lagrangian.Charge::copy).toArray(),
                charges.stream().mapToInt(Lagrangian.Charge::column).toArray(),
                charges.stream().mapToDouble(Lagrangian.Charge::coefficient).toArray());
    }

    private static boolean spans(TwoStage problem) {
        return !problem.attitude().constraints().isEmpty();
    }

    /** Beside constraints across the scenarios, a risk has to be written as rows. */
    static void requireRows(TwoStage problem) {
        requireConcave(problem);
        RiskRows.objection(problem).ifPresent(why -> {
            throw new InvalidInputException("The risk " + problem.risk() + " cannot stand beside "
                    + problem.attitude().constraints().get(0).name() + ", a constraint across the scenarios, because "
                    + why + ". Use the mean, or pay for the constraint's left side in the objective.");
        });
    }

    /** A convex measure of values that are concave in y1 is neither convex nor concave in it. */
    static void requireConcave(TwoStage problem) {
        for (int j : Inequality.linked(problem.second())) {
            Variable variable = problem.first().variables().get(j);
            if (variable.player() != problem.cautious()) {
                throw new InvalidInputException("The risk " + problem.attitude().risk() + " is not concave in "
                        + variable.name() + ", a stage 1 variable of the max player that stage 2 uses."
                        + " Keep that variable out of stage 2, or use the mean.");
            }
        }
    }
}
