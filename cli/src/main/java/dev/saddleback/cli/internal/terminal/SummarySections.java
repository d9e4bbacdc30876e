package dev.saddleback.cli.internal.terminal;

import dev.saddleback.Details;
import dev.saddleback.Exposure;
import dev.saddleback.Outcomes;
import dev.saddleback.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The lists below the facts of a summary, each cut to what fits on a screen. */
final class SummarySections {
    /** A screenful of variables, and the prices that fit beside them. */
    private static final int MOST_VARIABLES = 30;

    private static final int MOST_PRICES = 8;
    private static final int MOST_LOCAL_SOLUTIONS = 10;

    private SummarySections() {}

    static String leftSides(Exposure exposure) {
        Columns table = new Columns();
        exposure.leftSides().entrySet().stream()
                .limit(MOST_VARIABLES)
                .forEach(entry -> table.add("  " + entry.getKey(), Notation.rounded(entry.getValue(), 7)));
        return section("Left sides of the constraints across the scenarios", table)
                + rest(exposure.leftSides().size() - MOST_VARIABLES);
    }

    /** All the variables if they fit, and otherwise the first of those that are not 0. */
    static String screenful(Map<String, Double> variables, double objective, String indent, String elsewhere) {
        Map<String, Double> shown =
                variables.size() <= MOST_VARIABLES ? variables : Noise.without(variables, objective);

        Columns table = new Columns();
        shown.entrySet().stream()
                .limit(MOST_VARIABLES)
                .forEach(entry -> table.add(indent + entry.getKey(), Notation.value(entry.getValue())));
        List<String> rest = new ArrayList<>();
        if (shown.size() > MOST_VARIABLES) {
            rest.add((shown.size() - MOST_VARIABLES) + " more that are not 0");
        }
        if (variables.size() > shown.size()) {
            rest.add((variables.size() - shown.size()) + " at 0");
        }
        return table
                + (rest.isEmpty()
                        ? ""
                        : indent + "... and " + String.join(", and ", rest) + "; " + elsewhere + " gives them all.\n");
    }

    /** The dearest few. */
    static String prices(String heading, Map<String, Double> duals, double objective) {
        Map<String, Double> binding = Noise.without(duals, objective);
        Columns table = new Columns();
        binding.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue())))
                .limit(MOST_PRICES)
                .forEach(entry -> table.add("  " + entry.getKey(), Notation.rounded(entry.getValue(), 7)));
        return binding.isEmpty() ? "" : "\n" + heading + "\n" + table + rest(binding.size() - MOST_PRICES);
    }

    static String secondStage(Details details, double objective) {
        Noise noise = Noise.among(details.means(), objective);
        Map<String, Double> means = new LinkedHashMap<>(details.means());
        means.replaceAll((name, mean) -> noise.cleaned(mean));
        return (means.isEmpty() ? "" : "\nMeans in stage 2\n" + screenful(means, objective, "  ", "--json"))
                + prices("Mean prices in stage 2", details.meanDuals(), objective);
    }

    static String localSolutions(List<Solution.Local> locals) {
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

    static String quantiles(Outcomes outcomes) {
        Columns table = new Columns();
        for (int percent : new int[] {1, 5, 25, 50, 75, 95, 99}) {
            table.add("  " + percent + "%", Notation.rounded(outcomes.quantile(percent / 100.0), 5));
        }
        return section("Quantiles of the outcome", table);
    }

    static String section(String heading, Columns body) {
        String text = body.toString();
        return text.isEmpty() ? "" : heading + "\n" + text + "\n";
    }
}
