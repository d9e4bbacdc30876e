package dev.saddleback.cli.internal.terminal;

import dev.saddleback.Comparison;
import dev.saddleback.Diagnosis;
import dev.saddleback.Evaluation;
import dev.saddleback.Exposure;
import dev.saddleback.GapBound;
import dev.saddleback.Result;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import java.util.List;
import java.util.stream.Collectors;

/** Each kind of result as text for people. */
public final class Summaries {
    private Summaries() {}

    /** What the point is known to be, or why there is none, in a sentence. */
    public static String verdict(Solution solution) {
        return switch (solution.kind()) {
            case SADDLE_POINT -> "Solved: a global saddle point.";
            case GLOBAL_OPTIMUM ->
                solution.gap().orElse(0) == 0
                        ? "Solved: a global optimum."
                        : "Solved: a global optimum, within a gap of "
                                + Notation.percent(solution.gap().getAsDouble()) + ".";
            case STATIONARY_POINT ->
                solution.localSolutions().isEmpty()
                        ? "Solved: a stationary point. Other starts may find a better one; try --starts 32."
                        : "Solved: a stationary point, the best of "
                                + Notation.counted(
                                        solution.localSolutions().stream()
                                                .mapToInt(Solution.Local::starts)
                                                .sum(),
                                        "start")
                                + ".";
            case UNSOLVED ->
                Double.isFinite(solution.gapBound().orElse(Double.NaN))
                        ? "Not solved to the precision. These are the decisions with the least bound on their gap."
                        : stopped(solution.status());
        };
    }

    /** A start that was never evaluated is no decision, nor is the last iterate of an infeasible or unbounded model. */
    public static boolean hasDecisions(Solution solution) {
        return solution.status() != Status.INFEASIBLE
                && solution.status() != Status.UNBOUNDED
                && !Double.isNaN(solution.objective());
    }

    /** Such as {@code 0.52, or 0.4% of the objective}. */
    public static String gapBound(double bound, double objective) {
        if (!Double.isFinite(bound)) {
            return "none";
        }
        return Notation.rounded(bound, 3)
                + (bound == 0 || objective == 0
                        ? ""
                        : ", or " + Notation.percent(bound / Math.abs(objective)) + " of the objective");
    }

    /** With {@code details}, it shows the second stage too. */
    public static String of(Comparison comparison, boolean details) {
        Solution solution = comparison.solution();
        if (solution.status() != Status.SOLVED) {
            return of(solution, details);
        }
        Columns figures = new Columns();
        ComparisonFigure.of(comparison)
                .forEach(figure -> figures.add("  " + figure.name(), figure.value(), figure.meaning()));
        return of(solution, details) + "\n" + SummarySections.section("Comparison", figures)
                + ComparisonFigure.notes(comparison).stream()
                        .map(Terminal::printable)
                        .collect(Collectors.joining("\n"));
    }

    /** With {@code details}, it shows the second stage too. */
    public static String of(Solution solution, boolean details) {
        Columns facts = new Columns();
        if (!Double.isNaN(solution.objective())) {
            facts.add("objective", Notation.value(solution.objective()));
            solution.exposure().ifPresent(exposure -> addRisk(facts, exposure));
            if (solution.scenarios() > 0) {
                facts.add(
                        "stages",
                        Notation.value(solution.stages().get(0)) + " in the first, "
                                + Notation.value(solution.stages().get(1)) + " in the second");
            }
            solution.gapBound().ifPresent(bound -> facts.add("95% gap bound", gapBound(bound, solution.objective())));
            if (solution.bound().isPresent()) {
                facts.add("bound", Notation.value(solution.bound().getAsDouble()));
                facts.add("gap", Notation.percent(solution.gap().orElseThrow()));
            } else {
                facts.add("residual", Notation.rounded(solution.residual(), 2));
            }
        }
        facts.add("method", solution.method().label() + ", " + Notation.counted(solution.iterations(), "iteration"));
        if (solution.scenarios() > 0) {
            facts.add(
                    "scenarios",
                    solution.scenarios() + (solution.redrawn() > 0 ? ", " + solution.redrawn() + " drawn again" : ""));
        }
        facts.add("time", Notation.seconds(solution.seconds()));
        return verdict(solution) + remark(solution) + "\n\n" + facts + "\n"
                + (hasDecisions(solution)
                        ? SummarySections.screenful(
                                solution.variables(), solution.objective(), "", "--decisions FILE.csv or --json")
                        : "")
                + SummarySections.prices("Prices of the constraints that bind", solution.duals(), solution.objective())
                + solution.exposure()
                        .map(SummarySections::leftSides)
                        .filter(text -> !text.isEmpty())
                        .map(text -> "\n" + text.stripTrailing() + "\n")
                        .orElse("")
                + solution.details()
                        .filter(known -> details)
                        .map(known -> SummarySections.secondStage(known, solution.objective()))
                        .orElse("")
                + SummarySections.localSolutions(solution.localSolutions());
    }

    public static String of(Diagnosis diagnosis) {
        if (diagnosis.status() != Status.SOLVED) {
            return stopped(diagnosis.status());
        }
        Columns sizes = new Columns();
        diagnosis.sizes().forEach((label, count) -> sizes.add("  " + label, count));
        Columns ranges = new Columns();
        for (Diagnosis.Range range : diagnosis.ranges()) {
            ranges.add(
                    "  " + range.name(),
                    Notation.rounded(range.smallest(), 3) + " to " + Notation.rounded(range.largest(), 3));
        }
        Columns assumptions = new Columns();
        for (Diagnosis.Assumption assumption : diagnosis.assumptions()) {
            assumptions.add(
                    assumption.holds() ? "  holds" : "  fails",
                    assumption.name() + (assumption.detail().isEmpty() ? "" : ": " + assumption.detail()));
        }
        return SummarySections.section("Sizes", sizes) + SummarySections.section("Coefficient ranges", ranges)
                + SummarySections.section("Assumptions", assumptions) + "Method: "
                + diagnosis.method().label() + ". " + diagnosis.reason();
    }

    public static String of(Evaluation evaluation) {
        Columns facts = new Columns();
        facts.add("objective", Notation.value(evaluation.objective()));
        if (!Double.isNaN(evaluation.low())) {
            facts.add("95% interval", Notation.value(evaluation.low()) + " to " + Notation.value(evaluation.high()));
        }
        evaluation.exposure().ifPresent(exposure -> addRisk(facts, exposure));
        facts.add("scenarios", evaluation.scenarios());
        if (evaluation.infeasible() > 0) {
            facts.add("infeasible", infeasible(evaluation));
        }
        facts.add("time", Notation.seconds(evaluation.seconds()));
        return (evaluation.status() == Status.SOLVED ? "" : stopped(evaluation.status()) + "\n\n")
                + facts + "\n"
                + (remark(evaluation).isEmpty() ? "" : remark(evaluation).strip() + "\n\n")
                + evaluation.exposure().map(SummarySections::leftSides).orElse("")
                + evaluation.outcomes().map(SummarySections::quantiles).orElse("")
                + evaluation
                        .details()
                        .map(known -> SummarySections.secondStage(known, evaluation.objective())
                                .substring(1))
                        .orElse("");
    }

    public static String of(GapBound gap) {
        if (gap.status() != Status.SOLVED) {
            return stopped(gap.status());
        }
        Columns facts = new Columns();
        if (gap.replications() == 1) {
            facts.add("scenarios", Integer.toString(gap.scenarios()));
            facts.add("time", Notation.seconds(gap.seconds()));
            return "The duality gap on these scenarios is " + Notation.rounded(gap.bound(), 4)
                    + ". It says nothing of sampling error: for that, draw scenarios with --scenarios N.\n\n" + facts;
        }
        facts.add("estimate", Notation.rounded(gap.estimate(), 4));
        facts.add(
                "replications", gap.replications() + ", of " + Notation.counted(gap.scenarios(), "scenario") + " each");
        facts.add("time", Notation.seconds(gap.seconds()));
        return "The true duality gap is below " + Notation.rounded(gap.bound(), 4) + ", with 95% confidence.\n\n"
                + facts;
    }

    /** Such as {@code from 1204.5 up}. */
    public static String tail(Exposure exposure) {
        return "from " + Notation.rounded(exposure.tail(), 7) + (exposure.highIsBad() ? " up" : " down");
    }

    private static void addRisk(Columns facts, Exposure exposure) {
        if (!exposure.risk().isMean()) {
            facts.add("risk", exposure.risk());
        }
        if (!Double.isNaN(exposure.tail())) {
            facts.add("expected", Notation.value(exposure.expected()));
            facts.add("tail", tail(exposure));
        }
    }

    /** The message of a result that is solved, after a space. Any other goes to standard error. */
    private static String remark(Result result) {
        return result.status() == Status.SOLVED && !result.message().isEmpty()
                ? " " + Terminal.printable(result.message())
                : "";
    }

    private static String stopped(Status status) {
        return "Not solved: " + status.label().replace('_', ' ') + ".";
    }

    private static String infeasible(Evaluation evaluation) {
        List<Integer> named = evaluation.infeasibleScenarios();
        return evaluation.infeasible() + ", left out of these figures: scenario "
                + named.stream().map(String::valueOf).collect(Collectors.joining(", "))
                + (evaluation.infeasible() > named.size() ? ", ..." : "");
    }
}
