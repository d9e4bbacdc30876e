package dev.saddleback.cli.internal.terminal;

import dev.saddleback.Diagnosis;
import dev.saddleback.Evaluation;
import dev.saddleback.GapBound;
import dev.saddleback.Outcomes;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Each kind of result as text for people. */
public final class Summaries {
    private static final int MOST_VARIABLES = 100;
    private static final int MOST_LOCAL_SOLUTIONS = 10;

    private Summaries() {}

    /** What the point is known to be, or why there is none, in a sentence. */
    public static String verdict(Solution solution) {
        return switch (solution.kind()) {
            case SADDLE_POINT -> "Solved: a global saddle point.";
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
            case UNSOLVED -> stopped(solution.status());
        };
    }

    /** A start that was never evaluated is no decision, nor is the last iterate of an infeasible or unbounded model. */
    public static boolean hasDecisions(Solution solution) {
        return solution.status() != Status.INFEASIBLE
                && solution.status() != Status.UNBOUNDED
                && !Double.isNaN(solution.objective());
    }

    public static String of(Solution solution) {
        Columns facts = new Columns();
        if (!Double.isNaN(solution.objective())) {
            facts.add("objective", Notation.value(solution.objective()));
            facts.add("residual", Notation.rounded(solution.residual(), 2));
        }
        facts.add("method", solution.method().label() + ", " + Notation.counted(solution.iterations(), "iteration"));
        if (solution.scenarios() > 0) {
            facts.add(
                    "scenarios",
                    solution.scenarios() + (solution.redrawn() > 0 ? ", " + solution.redrawn() + " drawn again" : ""));
        }
        facts.add("time", Notation.seconds(solution.seconds()));
        return verdict(solution) + "\n\n" + facts + "\n"
                + (hasDecisions(solution) ? decisions(solution.variables()) : "")
                + localSolutions(solution.localSolutions());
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
        return section("Sizes", sizes) + section("Coefficient ranges", ranges) + section("Assumptions", assumptions)
                + "Method: " + diagnosis.method().label() + ". " + diagnosis.reason();
    }

    public static String of(Evaluation evaluation) {
        Columns facts = new Columns();
        facts.add("objective", Notation.value(evaluation.objective()));
        if (!Double.isNaN(evaluation.low())) {
            facts.add("95% interval", Notation.value(evaluation.low()) + " to " + Notation.value(evaluation.high()));
        }
        facts.add("scenarios", evaluation.scenarios());
        if (evaluation.infeasible() > 0) {
            facts.add("infeasible", infeasible(evaluation));
        }
        facts.add("time", Notation.seconds(evaluation.seconds()));
        return (evaluation.status() == Status.SOLVED ? "" : stopped(evaluation.status()) + "\n\n")
                + facts + "\n"
                + evaluation.outcomes().map(Summaries::quantiles).orElse("");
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

    private static String stopped(Status status) {
        return "Not solved: " + status.label().replace('_', ' ') + ".";
    }

    private static String decisions(Map<String, Double> variables) {
        Columns table = new Columns();
        variables.entrySet().stream()
                .limit(MOST_VARIABLES)
                .forEach(entry -> table.add(entry.getKey(), Notation.value(entry.getValue())));
        return table + rest(variables.size() - MOST_VARIABLES);
    }

    private static String localSolutions(List<Solution.Local> locals) {
        if (locals.size() < 2) {
            return "";
        }
        Columns table = new Columns();
        locals.stream()
                .limit(MOST_LOCAL_SOLUTIONS)
                .forEach(local -> table.add(
                        "  " + Notation.value(local.objective()), "from " + Notation.counted(local.starts(), "start")));
        return "\nLocal solutions\n" + table + rest(locals.size() - MOST_LOCAL_SOLUTIONS);
    }

    private static String rest(int hidden) {
        return hidden > 0 ? "... and " + hidden + " more; --json gives them all.\n" : "";
    }

    private static String infeasible(Evaluation evaluation) {
        List<Integer> named = evaluation.infeasibleScenarios();
        return evaluation.infeasible() + ", left out of these figures: scenario "
                + named.stream().map(String::valueOf).collect(Collectors.joining(", "))
                + (evaluation.infeasible() > named.size() ? ", ..." : "");
    }

    private static String quantiles(Outcomes outcomes) {
        Columns table = new Columns();
        for (int percent : new int[] {1, 5, 25, 50, 75, 95, 99}) {
            table.add("  " + percent + "%", Notation.rounded(outcomes.quantile(percent / 100.0), 5));
        }
        return section("Quantiles of the outcome", table);
    }

    private static String section(String heading, Columns body) {
        String text = body.toString();
        return text.isEmpty() ? "" : heading + "\n" + text + "\n";
    }
}
