package dev.saddleback.cli.internal.report;

import dev.saddleback.Solution;
import dev.saddleback.cli.internal.terminal.Noise;
import dev.saddleback.cli.internal.terminal.Notation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The decisions by their subscripts, and the constraints that bind them. */
final class FirstStageTables {
    static final int DIGITS = 7;

    /** The most variables of a family whose zeros are listed, and the most columns of a matrix. */
    private static final int MOST_WITH_ZEROS = 50;

    private static final int MOST_COLUMNS = 31;

    private final Solution solution;
    private final Noise noise;
    private final Map<String, Double> reduced;

    FirstStageTables(Solution solution) {
        this.solution = solution;
        noise = Noise.among(solution.variables(), solution.objective());
        reduced = Noise.without(solution.reducedCosts(), solution.objective());
    }

    List<Map<String, Object>> decisions() {
        List<Map<String, Object>> views = new ArrayList<>();
        for (VariableFamily family : VariableFamily.of(solution.variables().keySet())) {
            if (!isMatrix(family)) {
                views.add(list(family).view());
                continue;
            }
            ReportTable values = matrix(family, family.name(), this::value);
            views.add(values.view());
            if (isPriced(family)) {
                views.add(matrix(family, family.name() + ": reduced costs", this::reducedCost)
                        .view(true));
            }
        }
        return views;
    }

    /** Those with a price, the dearest first. */
    ReportTable constraints() {
        ReportTable grid = new ReportTable("", 1, List.of("constraint", "price"));
        Noise.without(solution.duals(), solution.objective()).entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue())))
                .forEach(entry -> grid.add(List.of(entry.getKey(), Notation.rounded(entry.getValue(), DIGITS))));
        return grid;
    }

    /** Two subscripts make a matrix if most of its cells exist. */
    private static boolean isMatrix(VariableFamily family) {
        if (family.dimensions() != 2) {
            return false;
        }
        long rows = family.along(0).size();
        long columns = family.along(1).size();
        return Math.min(rows, columns) <= MOST_COLUMNS && 2L * family.members().size() > rows * columns;
    }

    private boolean isPriced(VariableFamily family) {
        return family.members().keySet().stream().anyMatch(reduced::containsKey);
    }

    private ReportTable list(VariableFamily family) {
        boolean priced = isPriced(family);
        ReportTable grid = family.grid(priced ? List.of("value", "reduced cost") : List.of("value"));
        int zeros = 0;
        for (String name : family.members().keySet()) {
            if (family.members().size() > MOST_WITH_ZEROS && noise.cleaned(solution.value(name)) == 0) {
                zeros++;
            } else {
                grid.add(family.row(name, priced ? List.of(value(name), reducedCost(name)) : List.of(value(name))));
            }
        }
        return zeros == 0 ? grid : grid.noting(zeros + " of " + family.members().size() + " are 0, and are left out.");
    }

    /** The second subscript runs across, unless it is too long for that. */
    private static ReportTable matrix(VariableFamily family, String title, UnaryOperator<String> cell) {
        int across = family.along(1).size() <= MOST_COLUMNS ? 1 : 0;
        Map<List<String>, String> names = new HashMap<>();
        family.members()
                .forEach((name, subscripts) ->
                        names.put(List.of(subscripts.get(1 - across), subscripts.get(across)), name));
        List<String> columns = family.along(across);
        ReportTable grid = new ReportTable(
                title, 1, Stream.concat(Stream.of(""), columns.stream()).toList());
        for (String row : family.along(1 - across)) {
            Stream<String> cells = columns.stream()
                    .map(column -> Optional.ofNullable(names.get(List.of(row, column)))
                            .map(cell)
                            .orElse(""));
            grid.add(Stream.concat(Stream.of(row), cells).toList());
        }
        return grid;
    }

    private String value(String name) {
        return Notation.rounded(noise.cleaned(solution.value(name)), DIGITS);
    }

    private String reducedCost(String name) {
        return solution.reducedCosts().containsKey(name)
                ? Notation.rounded(reduced.getOrDefault(name, 0.0), DIGITS)
                : "";
    }
}
