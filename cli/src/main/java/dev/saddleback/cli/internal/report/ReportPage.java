package dev.saddleback.cli.internal.report;

import com.github.mustachejava.DefaultMustacheFactory;
import dev.saddleback.Comparison;
import dev.saddleback.Details;
import dev.saddleback.Exposure;
import dev.saddleback.Outcomes;
import dev.saddleback.Problem;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.cli.internal.plots.Figure;
import dev.saddleback.cli.internal.plots.Plot;
import dev.saddleback.cli.internal.report.Convergence.Point;
import dev.saddleback.cli.internal.terminal.ComparisonFigure;
import dev.saddleback.cli.internal.terminal.Notation;
import dev.saddleback.cli.internal.terminal.Summaries;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fills the page's template, which escapes every value. */
public final class ReportPage {
    private static final String TEMPLATE = "dev/saddleback/cli/internal/report/report.html";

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

    /** Adds the figures of a comparison whose solution this page shows. */
    public ReportPage with(Comparison comparison) {
        if (solution.status() == Status.SOLVED) {
            List<String> notes = new ArrayList<>(ComparisonFigure.notes(comparison));
            if (comparison.status() != Status.SOLVED) {
                notes.add(0, "The comparison was cut short. " + comparison.message());
            }
            page.put("comparison", Map.of("figures", ComparisonFigure.of(comparison), "notes", notes));
        }
        return this;
    }

    /** The page, with the library's message passed through {@code wording}. */
    public String html(UnaryOperator<String> wording) {
        addHeading();
        page.put("message", wording.apply(solution.message()));
        addFirstStage();
        addConvergence();
        solution.outcomes().ifPresent(this::addOutcomes);
        solution.outcomes()
                .ifPresent(outcomes -> solution.details().ifPresent(details -> addSecondStage(details, outcomes)));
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
                solution.gap().isPresent()
                        ? row("proven gap", Notation.percent(solution.gap().getAsDouble()))
                        : row("residual", Notation.rounded(solution.residual(), 2)),
                row("method", solution.method().label()),
                row("iterations", solution.iterations()),
                row("scenarios", solution.scenarios()),
                row("time", Notation.seconds(solution.seconds()))));
        solution.gapBound()
                .ifPresent(bound -> facts.add(
                        1, row("95% gap bound", Double.isFinite(bound) ? Notation.rounded(bound, 3) : "none")));
        measured().ifPresent(exposure -> facts.add(1, row("expected", Notation.value(exposure.expected()))));
        if (solution.redrawn() > 0) {
            facts.add(row("drawn again", solution.redrawn()));
        }
        page.put("facts", facts);
    }

    private void addFirstStage() {
        if (!Summaries.hasDecisions(solution)) {
            return;
        }
        FirstStageTables tables = new FirstStageTables(solution);
        if (!solution.variables().isEmpty()) {
            List<Map<String, Object>> views = tables.decisions();
            page.put(
                    "decisions",
                    Map.of(
                            "tables",
                            views,
                            "several",
                            views.size() > 1 || Boolean.TRUE.equals(views.get(0).get("broad"))));
        }
        if (!solution.duals().isEmpty()) {
            ReportTable binding = tables.constraints();
            page.put("prices", Map.of("tables", binding.isEmpty() ? List.of() : binding.viewsOfBestFirst()));
        }
        if (solution.scenarios() > 0) {
            double largest = Math.max(
                    Math.abs(solution.stages().get(0)),
                    Math.abs(solution.stages().get(1)));
            page.put("stages", rows(IntStream.of(0, 1).mapToObj(stage -> {
                double share = solution.stages().get(stage);
                return Map.of(
                        "name",
                        stage == 0
                                ? "stage 1"
                                : "stage 2, " + (problem.risk().isMean() ? "expected" : "by " + problem.risk()),
                        "value",
                        Notation.rounded(share, FirstStageTables.DIGITS),
                        "width",
                        Math.round(100 * Math.abs(share) / largest),
                        "negative",
                        share < 0);
            })));
            page.put("total", Notation.rounded(solution.objective(), FirstStageTables.DIGITS));
        }
    }

    private void addSecondStage(Details details, Outcomes outcomes) {
        SecondStageTables tables = new SecondStageTables(details, solution.objective());
        if (!details.means().isEmpty()) {
            page.put(
                    "second",
                    Map.of(
                            "charted",
                            !tables.charts().isEmpty(),
                            "charts",
                            tables.charts(),
                            "tables",
                            tables.tables()));
        }
        ReportTable constraints = tables.constraints(outcomes);
        ReportTable bounds = tables.bounds(outcomes);
        List<Map<String, Object>> views =
                new ArrayList<>(constraints.isEmpty() ? List.of() : constraints.viewsOfBestFirst());
        if (!bounds.isEmpty()) {
            views.add(bounds.view(!views.isEmpty()));
        }
        page.put("binding", Map.of("tables", views));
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
        draw("distributionPlot", () -> ReportPlots.distribution(outcomes, solution.expected(), measured()));
        measured()
                .ifPresent(exposure -> page.put(
                        "tail",
                        Map.of(
                                "where",
                                Summaries.tail(exposure),
                                "risk",
                                exposure.risk().toString())));
        page.put(
                "quantiles",
                rows(IntStream.of(1, 5, 10, 25, 50, 75, 90, 95, 99)
                        .mapToObj(percent ->
                                row(percent + "%", Notation.rounded(outcomes.quantile(percent / 100.0), 4)))));
        page.put(
                "worst",
                rows(outcomes.worst().entrySet().stream()
                        .map(entry -> row(scenario(entry.getKey()), Notation.rounded(entry.getValue(), 6)))));
    }

    /** The figures of a risk measure, if the solution has them. */
    private Optional<Exposure> measured() {
        return solution.exposure().filter(exposure -> !Double.isNaN(exposure.tail()));
    }

    private String scenario(int number) {
        // A sample that has grown has more scenarios than its problem.
        return number <= problem.scenarios() ? problem.label(number) : Integer.toString(number);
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
