package dev.saddleback.internal.methods.interior;

import dev.saddleback.Status;
import dev.saddleback.internal.barrier.Proof;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Tolerance;
import dev.saddleback.internal.questions.BuildInterior;
import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.Suspect;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Proves why a problem has no solution, by solving problems that always have one. */
final class Certificates {
    /** A scenario is named beside the first that takes part in a conflict if its part is this share of the largest. */
    private static final double SHARE = 0.01;

    private static final int MOST_PLACES = 3;

    private record Finding(Proof proof, List<Suspect> suspects) {}

    private final ScaledProblem problem;

    Certificates(ScaledProblem problem) {
        this.problem = problem;
    }

    /**
     * Minimises the rows' misses, and tells whether that found a feasible point.
     *
     * @throws Stopped if its multipliers prove that there is none
     */
    boolean checkFeasible() {
        Finding finding = test(problem.first, Formulation.FEASIBILITY, BuildInterior.Weighting.EQUAL);
        if (finding.proof != Proof.FOUND) {
            return finding.proof == Proof.ABSENT;
        }
        double least = SHARE
                * finding.suspects.stream().mapToDouble(Suspect::size).max().orElse(0);
        String places = finding.suspects.stream()
                .filter(suspect -> suspect.size() > least && !suspect.names().isEmpty())
                .sorted(Comparator.comparing(suspect -> suspect.scenario() >= 0))
                .limit(MOST_PLACES)
                .map(suspect -> "in " + place(suspect) + ", " + suspect.names())
                .collect(Collectors.joining("; "));
        throw new Stopped(
                Status.INFEASIBLE,
                "The problem is infeasible. These cannot all hold: " + places
                        + ". Relax one of them, or allow a shortfall at a cost.");
    }

    /**
     * Seeks a direction along which a feasible problem's objective improves without end.
     *
     * @throws Stopped if there is one
     */
    void checkBounded() {
        Optional<Suspect> runaway = direction(Formulation.MIN_RAY).or(() -> direction(Formulation.MAX_RAY));
        if (runaway.isPresent()) {
            throw Stopped.unbounded(
                    runaway.get().names(), where(runaway.get()), runaway.get().size() > 0);
        }
    }

    /** Why a problem with a finite value has no best point, if that is so. */
    Optional<String> fading() {
        return direction(Formulation.MIN_FADING)
                .or(() -> direction(Formulation.MAX_FADING))
                .map(
                        runaway -> "The problem has no best decisions: the objective only nears its best value as "
                                + runaway.names() + where(runaway) + (runaway.size() > 0 ? " rises" : " falls")
                                + " without limit. The result is a point near that value. Bound the variable, or give it a cost.");
    }

    /** Such as {@code stage 1} or {@code scenario 3 (dry)}. */
    String place(Suspect suspect) {
        return suspect.scenario() < 0
                ? (problem.isFolded() ? "the two stages" : "stage 1")
                : problem.second.workers.recipe().scenarios().describe(suspect.scenario());
    }

    private String where(Suspect suspect) {
        return suspect.scenario() < 0 ? "" : " in " + place(suspect);
    }

    /** A direction of the scenarios alone is sought with equal weights, so that an unlikely one cannot hide. */
    private Optional<Suspect> direction(Formulation formulation) {
        FirstStage first = problem.first;
        Recipe recipe = problem.second.workers.recipe();
        boolean inFirst = first.columns(formulation.player()).length > 0;
        boolean inSecond = recipe.stage().columnsOf(formulation.player()).length > 0;
        // Nothing is known of a term from Java far out.
        if (recipe.hasJavaTerm()) {
            return Optional.empty();
        }
        Optional<Suspect> found = inFirst && first.java().smooth().isEmpty()
                ? runaway(test(first, formulation, BuildInterior.Weighting.FLOORED))
                : Optional.empty();
        if (found.isPresent() || !inSecond) {
            return found;
        }
        return runaway(test(still(first.stage(), formulation.player()), formulation, BuildInterior.Weighting.EQUAL));
    }

    /** A first stage in which the player has no direction but 0. */
    private static FirstStage still(Stage stage, Player player) {
        return new FirstStage(
                new Stage(
                        stage.variables().stream()
                                .map(one -> one.player() == player ? one.within(Formula.ZERO, Formula.ZERO) : one)
                                .toList(),
                        stage.rows().stream()
                                .map(row -> row.player() == player
                                        ? row.within(Formula.MINUS_INFINITY, Formula.INFINITY)
                                        : row)
                                .toList(),
                        stage.objective()),
                JavaTerms.NONE);
    }

    private static Optional<Suspect> runaway(Finding finding) {
        return finding.proof == Proof.FOUND ? finding.suspects.stream().min(Suspect.LARGEST_FIRST) : Optional.empty();
    }

    private Finding test(FirstStage first, Formulation formulation, BuildInterior.Weighting weighting) {
        Finding finding = test(first, formulation, weighting, false);
        return finding.proof == Proof.OPEN ? test(first, formulation, weighting, true) : finding;
    }

    private Finding test(
            FirstStage first, Formulation formulation, BuildInterior.Weighting weighting, boolean careful) {
        NewtonSystem system = problem.open(first, formulation, weighting).orElseThrow();
        List<Finding> found = new ArrayList<>();
        problem.path(system, careful)
                .follow(
                        (state, landing) -> {
                            if (Proof.isNear(state.objective(), landing)) {
                                judge(system.verifyLanded(), formulation, found);
                            }
                            if (found.isEmpty() && Proof.isNear(state.objective(), state.gap())) {
                                judge(system.verify(0), formulation, found);
                            }
                            return !found.isEmpty();
                        },
                        false);
        return found.isEmpty() ? new Finding(Proof.OPEN, List.of()) : found.get(0);
    }

    private static void judge(NewtonSystem.Verdict verdict, Formulation formulation, List<Finding> found) {
        Proof proof = Proof.of(formulation, verdict.errors(), Tolerance.HOLDS);
        if (proof != Proof.OPEN) {
            found.add(new Finding(proof, verdict.errors().suspects()));
        }
    }
}
