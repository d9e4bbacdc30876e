package dev.saddleback.cli.internal.report;

import com.github.mustachejava.DefaultMustacheFactory;
import dev.saddleback.Outcomes;
import dev.saddleback.Problem;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.cli.internal.plots.Figure;
import dev.saddleback.cli.internal.plots.Plot;
import dev.saddleback.cli.internal.report.Convergence.Point;
import dev.saddleback.cli.internal.terminal.Notation;
import dev.saddleback.cli.internal.terminal.Summaries;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fills the page's template, which escapes every value. */
public final class ReportPage {
    private static final String TEMPLATE = "dev/saddleback/cli/internal/report/report.html";
    private static final int MOST_BINDING = 200;
    private static final int MOST_LOCAL_VARIABLES = 6;

    private final Problem problem;
    private final Solution solution;
    private final Convergence convergence;
    private final Consumer<String> warnings;
    private final Map<String, Object> page = new HashMap<>();

    /** Where no plot can be drawn, the page has its tables alone and {@code warnings} is told why. */
    public ReportPage(
            String title, Problem problem, Solution solution, Convergence convergence, Consumer<String> warnings) {
        this.problem = problem;
        this.solution = solution;
        this.convergence = convergence;
        this.warnings = warnings;
        page.put("title", title);
    }

    /** The page, with the library's message passed through {@code wording}. */
    public String html(UnaryOperator<String> wording) {
        addHeading();
        page.put("message", wording.apply(solution.message()));
        addDecisions();
        addConvergence();
        solution.outcomes().ifPresent(this::addOutcomes);
        addLocalSolutions();
        return new DefaultMustacheFactory()
                .compile(TEMPLATE)
                .execute(new StringWriter(), page)
                .toString();
    }

    private void addHeading() {
        page.put("solved", solution.status() == Status.SOLVED);
        page.put("verdict", Summaries.verdict(solution));
        List<Map<String, Object>> facts = new ArrayList<>(List.of(
                row("objective", Notation.value(solution.objective())),
                row("residual", Notation.rounded(solution.residual(), 2)),
                row("method", solution.method().label()),
                row("iterations", solution.iterations()),
                row("scenarios", solution.scenarios()),
                row("time", Notation.seconds(solution.seconds()))));
        if (solution.redrawn() > 0) {
            facts.add(row("drawn again", solution.redrawn()));
        }
        page.put("facts", facts);
    }

    private void addDecisions() {
        if (Summaries.hasDecisions(solution)) {
            page.put(
                    "decisions",
                    rows(solution.variables().entrySet().stream()
                            .map(entry -> row(entry.getKey(), Notation.value(entry.getValue())))));
        }
    }

    private void addConvergence() {
        List<Point> points = convergence.points().stream()
                .filter(point -> Double.isFinite(point.residual()))
                .toList();
        if (!points.isEmpty()) {
            draw("residualPlot", () -> ReportPlots.residual(points));
        }
    }

    private void addOutcomes(Outcomes outcomes) {
        draw("distributionPlot", () -> ReportPlots.distribution(outcomes, solution.objective()));
        page.put(
                "quantiles",
                rows(IntStream.of(1, 5, 10, 25, 50, 75, 90, 95, 99)
                        .mapToObj(percent ->
                                row(percent + "%", Notation.rounded(outcomes.quantile(percent / 100.0), 4)))));
        page.put(
                "worst",
                rows(outcomes.worst().entrySet().stream()
                        .map(entry -> row(scenario(entry.getKey()), Notation.rounded(entry.getValue(), 6)))));
        // Bounds bind far more often than named constraints, and would crowd them out.
        page.put(
                "binding",
                rows(outcomes.binding().entrySet().stream()
                        .sorted(Comparator.comparing(entry -> outcomes.bounds().contains(entry.getKey())))
                        .limit(MOST_BINDING)
                        .map(entry -> row(entry.getKey(), Notation.percent(entry.getValue())))));
    }

    private String scenario(int number) {
        String label = problem.label(number);
        return label.equals(Integer.toString(number)) ? label : number + " (" + label + ")";
    }

    private void addLocalSolutions() {
        if (solution.localSolutions().isEmpty()) {
            return;
        }
        List<String> shown = solution.variables().keySet().stream()
                .limit(MOST_LOCAL_VARIABLES)
                .toList();
        page.put("localNames", shown);
        page.put("localsCut", shown.size() < solution.variables().size());
        page.put(
                "locals",
                rows(solution.localSolutions().stream()
                        .map(local -> Map.of(
                                "objective", Notation.value(local.objective()),
                                "starts", local.starts(),
                                "cells",
                                        shown.stream()
                                                .map(name -> Notation.rounded(
                                                        local.variables().getOrDefault(name, Double.NaN), 5))
                                                .toList()))));
    }

    private void draw(String key, Supplier<Plot> plot) {
        if (page.containsKey("noPlots")) {
            return;
        }
        try {
            page.put(key, Base64.getEncoder().encodeToString(new Figure(1, () -> List.of(plot.get())).png()));
        } catch (UncheckedIOException e) {
            String reason = String.valueOf(e.getMessage());
            page.put("noPlots", reason);
            warnings.accept("Warning: " + reason);
        }
    }

    private static Map<String, Object> row(Object name, Object value) {
        return Map.of("name", name, "value", value);
    }

    private static Map<String, Object> rows(Stream<Map<String, Object>> rows) {
        return Map.of("rows", rows.toList());
    }
}
