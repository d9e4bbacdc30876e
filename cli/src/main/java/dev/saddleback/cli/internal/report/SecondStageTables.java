package dev.saddleback.cli.internal.report;

import dev.saddleback.Details;
import dev.saddleback.Outcomes;
import dev.saddleback.cli.internal.terminal.Noise;
import dev.saddleback.cli.internal.terminal.Notation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The second stage's variables, as bands over an ordered set or as tables, and its constraints. */
final class SecondStageTables {
    private static final int DIGITS = 5;

    /** The most charts of one family, and the most variables of one that get a row. */
    private static final int MOST_CHARTS = 12;

    private static final int MOST_LISTED = 500;

    private final Details details;
    private final double objective;
    private final Noise noise;
    private final List<Map<String, Object>> charts = new ArrayList<>();
    private final List<Map<String, Object>> tables = new ArrayList<>();

    SecondStageTables(Details details, double objective) {
        this.details = details;
        this.objective = objective;
        noise = Noise.among(details.means(), objective);
        for (VariableFamily family : VariableFamily.of(details.means().keySet())) {
            int drawn = draw(family);
            ReportTable table = table(family);
            tables.add(drawn > 0 ? table.view(true) : table.view());
        }
    }

    List<Map<String, Object>> charts() {
        return charts;
    }

    List<Map<String, Object>> tables() {
        return tables;
    }

    /** Inequalities by how often they bind, and then the equalities that have a price. */
    ReportTable constraints(Outcomes outcomes) {
        Map<String, Double> prices = Noise.without(details.meanDuals(), objective);
        Map<String, Double> chances = new LinkedHashMap<>();
        outcomes.binding()
                .forEach((name, chance) -> constraintOf(name)
                        .ifPresent(whole -> chances.merge(whole, chance, (a, b) -> Math.min(1, a + b))));
        prices.keySet().forEach(name -> chances.putIfAbsent(name, 1.0));
        ReportTable grid = new ReportTable("", 1, List.of("constraint", "binds", "mean price"));
        chances.forEach((name, chance) -> grid.add(
                List.of(name, Notation.percent(chance), Notation.rounded(prices.getOrDefault(name, 0.0), DIGITS))));
        return grid;
    }

    ReportTable bounds(Outcomes outcomes) {
        ReportTable grid = new ReportTable("Bounds of variables", 1, List.of("bound", "binds"));
        outcomes.binding().forEach((name, chance) -> {
            if (constraintOf(name).isEmpty()) {
                grid.add(List.of(name, Notation.percent(chance)));
            }
        });
        return grid;
    }

    /** The constraint of which this inequality is a side; empty for the bound of a variable. */
    private Optional<String> constraintOf(String inequality) {
        return Stream.of(inequality, inequality.replaceFirst(" \\((lower|upper) side\\)$", ""))
                .filter(details.meanDuals()::containsKey)
                .findFirst();
    }

    private ReportTable table(VariableFamily family) {
        ReportTable grid = family.grid(List.of("mean", "5%", "95%"));
        family.members().keySet().stream()
                .limit(MOST_LISTED)
                .forEach(name -> grid.add(family.row(
                        name,
                        DoubleStream.of(mean(name), quantile(name, 0.05), quantile(name, 0.95))
                                .mapToObj(value -> Notation.rounded(value, DIGITS))
                                .toList())));
        int size = family.members().size();
        return size > MOST_LISTED
                ? grid.noting("These are the first of " + size + "; the JSON result has every mean.")
                : grid;
    }

    /** One chart along the longest ordered subscript, for each combination of the others. Gives their number. */
    private int draw(VariableFamily family) {
        Optional<Integer> ordered = IntStream.range(0, family.dimensions())
                .boxed()
                .filter(dimension -> !family.name().isEmpty() && OrderedSets.isOrdered(family.along(dimension)))
                .max(Comparator.<Integer>comparingInt(
                                dimension -> family.along(dimension).size())
                        .thenComparingInt(dimension -> dimension));
        if (ordered.isEmpty()) {
            return 0;
        }
        int axis = ordered.get();
        Map<String, Map<String, String>> series = new LinkedHashMap<>();
        family.members().forEach((name, subscripts) -> {
            List<String> others = new ArrayList<>(subscripts);
            others.set(axis, "\u00B7");
            String title = family.name() + (others.size() == 1 ? "" : "[" + String.join(", ", others) + "]");
            series.computeIfAbsent(title, key -> new LinkedHashMap<>()).put(subscripts.get(axis), name);
        });
        List<Map<String, Object>> drawn = series.entrySet().stream()
                .filter(one -> one.getValue().size() >= OrderedSets.FEWEST)
                .limit(MOST_CHARTS)
                .map(one -> new BandChart(one.getValue(), this::quantile, this::mean).view(one.getKey()))
                .toList();
        charts.addAll(drawn);
        return drawn.size();
    }

    private double mean(String name) {
        return noise.cleaned(details.means().getOrDefault(name, Double.NaN));
    }

    private double quantile(String name, double share) {
        return noise.cleaned(details.quantile(name, share));
    }
}
