package dev.saddleback.internal.programs;

import dev.saddleback.Evaluation;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Result;
import dev.saddleback.Risk;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Attitude;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.ListNumbers;
import dev.saddleback.internal.questions.SumRandoms;
import dev.saddleback.internal.rewrites.ExtensiveForm;
import dev.saddleback.internal.rewrites.Lifting;
import dev.saddleback.internal.rewrites.Substitution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The problems that a solution is compared with, on its own scenarios. Each method throws {@link Missing} where its
 * figure does not exist.
 */
record ComparedProblems(Session session, TwoStage problem, Settings settings, Solution solution) {
    /** The most scenarios that are solved one after another, where they cannot lie side by side. */
    private static final int MOST_ONE_BY_ONE = 10_000;

    /** Its message says why, in sentences. */
    static final class Missing extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Missing(String reason) {
            super(reason, null, false, false);
        }
    }

    /** The best decisions for the one scenario in which each random value is at its mean. */
    Map<String, Double> meanValueDecisions() {
        refuseJavaTerm();
        SumRandoms.Totals totals = new Workers(session, problem, settings.redraw()).ask(new SumRandoms());
        Substitution substitution = new Substitution(problem.second());
        double[] numbers = substitution.numbers(Vectors.times(1 / totals.probability(), totals.values()));
        if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw new Missing("In the mean scenario, a coefficient is not finite.");
        }
        return solve(certain(substitution.stage(numbers)), Map.of(), "In the mean scenario: ")
                .variables();
    }

    double valueOf(Map<String, Double> decisions) {
        return solved(
                        () -> Evaluate.inSample(problem, decisions, plain().withMethod(settings.method()))
                                .run(session),
                        "")
                .objective();
    }

    /** Each scenario takes a first stage of its own into its second, so that the workers solve them side by side. */
    double perfectInformation() {
        refuseJavaTerm();
        if ((problem.hasIntegers() && Route.curved(problem).isPresent())
                || !problem.javaTerms().equals(JavaTerms.NONE)
                || !new FirstStage(problem.first(), problem.javaTerms()).isConvex()) {
            return oneByOne();
        }
        TwoStage informed = new TwoStage(
                Stage.NONE,
                ExtensiveForm.clairvoyant(Lifting.of(problem.first()), problem.second()),
                problem.source(),
                JavaTerms.NONE,
                List.of(),
                0,
                problem.attitude().shifted(Lifting.of(problem.first()).size()));
        if (!problem.attitude().constraints().isEmpty()) {
            return solve(informed, Map.of(), "With each scenario known in advance: ")
                    .objective();
        }
        Evaluation value = NestedSession.unlessStopped(
                Evaluate.inSample(informed, Map.of(), plain()).run(session));
        if (value.status() != Status.SOLVED) {
            throw new Missing("A scenario that is known in advance is unbounded, or could not be solved.");
        }
        return value.objective();
    }

    double unguardedPlan() {
        FirstStage first = new FirstStage(problem.first(), problem.javaTerms());
        FirstStage idle = first.fixing(Player.MAX, Validation.start(first, settings));
        Solution unguarded = solve(with(idle), Map.of(), "With the max player at its start: ");
        double[] point = NamedDecisions.point(idle, unguarded.variables(), session);
        FirstStage fixed = first.fixing(Player.MIN, point);
        // What fixing has dropped of the min player's terms is a constant.
        double dropped = first.value(point) - fixed.value(point);
        return dropped
                + solve(with(fixed), solution.variables(), "In the max player's reply: ")
                        .objective();
    }

    /** For a first stage that only the coordinator can handle. */
    private double oneByOne() {
        if (!problem.attitude().isNeutral()) {
            throw new Missing(
                    "With terms from Java, a stage 1 that is not convex, or integers beyond a linear model of one player, it is found for the plain mean alone.");
        }
        if (problem.scenarios() > MOST_ONE_BY_ONE) {
            throw new Missing(
                    "With terms from Java, a stage 1 that is not convex, or integers beyond a linear model of one player, the scenarios are solved one by one. Use at most "
                            + MOST_ONE_BY_ONE + ".");
        }
        List<ListNumbers.Entry> entries = new ArrayList<>();
        new Workers(session, problem, settings.redraw())
                .askEach(new ListNumbers(), listing -> entries.addAll(listing.entries()));
        Substitution substitution = new Substitution(problem.second());
        double sum = 0;
        for (ListNumbers.Entry entry : entries) {
            sum += entry.probability()
                    * solve(
                                    certain(substitution.stage(entry.numbers())),
                                    solution.variables(),
                                    "In " + problem.source().describe(entry.scenario()) + ": ")
                            .objective();
        }
        return sum;
    }

    private void refuseJavaTerm() {
        if (problem.source() instanceof Scenarios.Callback callback
                && callback.shape().smooth()) {
            throw new Missing("The scenarios have smooth terms from Java.");
        }
    }

    private Settings plain() {
        return Settings.defaults().withRedraw(settings.redraw()).withMipGap(settings.mipGap());
    }

    private TwoStage certain(Stage second) {
        return new TwoStage(
                problem.first(),
                second,
                new Scenarios.Drawn(1, 0, Sampling.MC),
                problem.javaTerms(),
                List.of(),
                0,
                new Attitude(Risk.mean(), problem.attitude().constraints()));
    }

    private TwoStage with(FirstStage first) {
        return new TwoStage(
                first.stage(), problem.second(), problem.source(), first.java(), List.of(), 0, problem.attitude());
    }

    private Solution solve(TwoStage other, Map<String, Double> near, String where) {
        return solved(
                () -> new Solve(other, settings.withDerivativeCheck(false), Solve.Extent.DECISIONS, near).run(session),
                where);
    }

    private static <R extends Result> R solved(Supplier<R> part, String where) {
        try {
            R result = NestedSession.unlessStopped(part.get());
            if (result.status() != Status.SOLVED) {
                throw new Missing(where + result.message());
            }
            return result;
        } catch (InvalidInputException refusal) {
            throw new Missing(where + refusal.getMessage());
        }
    }
}
