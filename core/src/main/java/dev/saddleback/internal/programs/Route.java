package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.linear.SolverProvider;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.rewrites.Lifting;
import dev.saddleback.internal.risk.Mixture;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How a problem with integers is solved, or one for which {@code extensive} is asked; and why, in a sentence.
 *
 * @param problem for the linear ways, with each absolute value as rows
 */
record Route(Way way, String reason, TwoStage problem) {
    /** With fewer scenarios, or fewer second-stage coefficients in all, HiGHS is done before the cuts are. */
    private static final int FEW_SCENARIOS = 5;

    private static final long FEW_COEFFICIENTS = 5_000;

    /** A first stage with more integers needs HiGHS's own cuts and heuristics, unless the scenarios are too much for it. */
    private static final int MANY_INTEGERS = 60;

    private static final long MANY_COEFFICIENTS = 2_000_000;

    enum Way {
        EXTENSIVE,
        /** One tree over a linear master with cuts. */
        BENDERS,
        /** The same tree, with a continuous solve for each box. */
        CONVEX;

        Method method() {
            return this == EXTENSIVE ? Method.EXTENSIVE : Method.CUTS;
        }
    }

    static boolean isNeeded(TwoStage problem, Settings settings) {
        return problem.hasIntegers() || settings.method() == Method.EXTENSIVE;
    }

    /** Whether {@code extensive} can take over from a method that has stalled. */
    static boolean canFallBack(TwoStage problem, Settings settings) {
        return settings.method() == Method.AUTO
                && settings.tolerance().isEmpty()
                && curved(problem).or(() -> curvedRisk(problem)).isEmpty()
                && coefficients(problem) <= MANY_COEFFICIENTS
                && SolverProvider.lacking().isEmpty();
    }

    /** @throws InvalidInputException if the method that the settings ask for cannot run, or none can */
    static Route of(TwoStage problem, FirstStage first, Settings settings) {
        checkPlayer(problem);
        checkSettings(problem, settings);
        Optional<String> curved = curved(problem);
        checkRecourse(problem, curved);
        Optional<String> noExtensive = curved.or(() -> curvedRisk(problem));
        Optional<String> noBenders = curved.or(() -> undivided(problem));
        Optional<String> noCuts = problem.second().integers().length > 0 ? noBenders : Optional.empty();
        if (!first.isConvex() && problem.hasIntegers()) {
            throw new InvalidInputException(
                    "Integers need a convex-concave model, and stage 1 is not convex in the min player's variables. Write products of binaries and fixed costs as linear constraints.");
        }
        Method asked = settings.method();
        if (noExtensive.isPresent() && noCuts.isPresent()) {
            throw new InvalidInputException("No method can take the problem: extensive cannot, because "
                    + noExtensive.get() + "; cuts cannot, because " + noCuts.get() + ".");
        }
        (asked == Method.EXTENSIVE ? noExtensive : asked == Method.CUTS ? noCuts : Optional.<String>empty())
                .ifPresent(objection -> {
                    throw new InvalidInputException("The method " + asked.label() + " cannot run, because " + objection
                            + ". Use Settings.withMethod(Method.AUTO).");
                });
        Way cuts = noBenders.isEmpty() ? Way.BENDERS : Way.CONVEX;
        Optional<String> drawback = noBenders.or(() -> slower(problem));
        if (asked != Method.AUTO) {
            return by(asked == Method.CUTS ? cuts : Way.EXTENSIVE, "It was asked for.", problem);
        }
        if (noExtensive.isPresent()) {
            return by(cuts, "It is needed because the problem has integers and " + noExtensive.get() + ".", problem);
        }
        return drawback.isPresent()
                ? by(
                        Way.EXTENSIVE,
                        "The problem is linear with integers, and is solved whole because " + drawback.get() + ".",
                        problem)
                : by(
                        cuts,
                        "The problem is linear with few first-stage integers, and its scenarios are quicker to solve one by one.",
                        problem);
    }

    /** Refuses second-stage integers that cannot be solved at fixed decisions either. */
    static void checkRecourse(TwoStage problem, Optional<String> curved) {
        int[] integers = problem.second().integers();
        if (integers.length > 0 && curved.isPresent()) {
            Variable first = problem.second().variables().get(integers[0]);
            throw new InvalidInputException((first.helper()
                            ? "The chance constraint " + first.name() + " takes integers"
                            : first.name() + " is an integer")
                    + " in stage 2, which needs a linear model with one player, and " + curved.get()
                    + ". Change that, or use Problem.relaxed.");
        }
    }

    static void requireSolver() {
        SolverProvider.lacking().ifPresent(dependency -> {
            throw new InvalidInputException(
                    "Integers in a linear model, and the method extensive, need the solver HiGHS, which is not on the class path. Add the dependency "
                            + dependency + ".");
        });
    }

    /** Why the problem is no linear program of one player, as a clause. */
    static Optional<String> curved(TwoStage problem) {
        for (Stage stage : List.of(problem.first(), problem.second())) {
            Optional<Variable> other = stage.variables().stream()
                    .filter(variable -> variable.player() != problem.cautious())
                    .findFirst();
            if (other.isPresent()) {
                return Optional.of(other.get().name() + " belongs to a second player");
            }
        }
        if (!problem.javaTerms().equals(JavaTerms.NONE)
                || (problem.source() instanceof Scenarios.Callback callback
                        && callback.shape().smooth())) {
            return Optional.of("it has a function or an operator from Java");
        }
        boolean lifts = problem.first().objective().atoms().stream()
                .allMatch(atom -> atom.kind() == Atom.Kind.ABS
                        && problem.cautious().sign() * atom.weight().value() >= 0);
        if (!lifts || !problem.first().objective().products().isEmpty()) {
            return Optional.of("the stage 1 objective is not linear");
        }
        Objective second = problem.second().objective();
        // A callback may give a Q in any scenario. Beside integers it must not, which each scenario is checked for.
        boolean promised = problem.source() instanceof Scenarios.Callback
                && problem.second().integers().length > 0;
        return (promised || second.products().isEmpty()) && second.atoms().isEmpty()
                ? Optional.empty()
                : Optional.of("the stage 2 objective is not linear");
    }

    static Optional<String> curvedRisk(TwoStage problem) {
        return new Mixture(problem.risk()).isLinear()
                ? Optional.empty()
                : Optional.of("the risk " + problem.risk() + " cannot be written as linear constraints");
    }

    static Route by(Way way, String reason, TwoStage problem) {
        if (way == Way.CONVEX) {
            return new Route(way, reason, problem);
        }
        requireSolver();
        boolean kinked = !problem.first().objective().atoms().isEmpty();
        return new Route(
                way,
                reason,
                kinked ? problem.extended(Lifting.of(problem.first()), problem.second(), problem.attitude()) : problem);
    }

    /** Why a linear problem does not fall apart into scenarios that cuts can stand for. */
    private static Optional<String> undivided(TwoStage problem) {
        if (problem.scenarios() == 0) {
            return Optional.of("it has one stage");
        }
        if (!problem.attitude().constraints().isEmpty()) {
            return Optional.of(
                    "the constraint " + problem.attitude().constraints().get(0).name() + " spans the scenarios");
        }
        return Arrays.stream(problem.second().integers().length == 0 ? new int[0] : Inequality.linked(problem.second()))
                .mapToObj(problem.first().variables()::get)
                .filter(variable -> !variable.lower().sameAs(variable.upper())
                        && (!variable.integer()
                                || variable.lower().isInfinite()
                                || variable.upper().isInfinite()))
                .findFirst()
                .map(variable -> "stage 2 has integers and uses " + variable.name()
                        + ", which is not an integer with two bounds");
    }

    private static Optional<String> slower(TwoStage problem) {
        if (problem.scenarios() < FEW_SCENARIOS || coefficients(problem) < FEW_COEFFICIENTS) {
            return Optional.of("its scenarios are few or small");
        }
        return problem.first().integers().length > MANY_INTEGERS && coefficients(problem) <= MANY_COEFFICIENTS
                ? Optional.of("stage 1 has more than " + MANY_INTEGERS + " integers")
                : Optional.empty();
    }

    private static long coefficients(TwoStage problem) {
        return problem.scenarios()
                * problem.second().rows().stream()
                        .mapToLong(row -> row.own().size() + row.linking().size())
                        .sum();
    }

    private static void checkPlayer(TwoStage problem) {
        for (Stage stage : List.of(problem.first(), problem.second())) {
            for (Variable variable : stage.variables()) {
                if (variable.integer() && variable.player() != problem.cautious()) {
                    throw new InvalidInputException(
                            variable.name()
                                    + " is an integer of the max player, who may have integers only in a model without the min player. Make it continuous, or use Problem.relaxed.");
                }
            }
        }
    }

    private static void checkSettings(TwoStage problem, Settings settings) {
        boolean steps = settings.stepX().isPresent()
                || settings.stepY().isPresent()
                || settings.constants().isPresent();
        Method asked = steps ? Method.IPPGDA : settings.method();
        if (asked != Method.AUTO && asked != Method.CUTS && asked != Method.EXTENSIVE) {
            throw new InvalidInputException(
                    problem.hasIntegers()
                            ? "The method " + asked.label()
                                    + " cannot run, because the problem has integers. Use auto without step sizes, or drop the integrality with Problem.relaxed."
                            : "Step sizes apply only to ippgda, and the method is extensive. Leave them out.");
        }
        if (settings.tolerance().isPresent()) {
            throw new InvalidInputException(
                    "Settings.withTolerance does not apply to integers or to the method extensive, which stop at a gap. Use Settings.withMipGap.");
        }
    }
}
