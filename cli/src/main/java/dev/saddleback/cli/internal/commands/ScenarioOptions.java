package dev.saddleback.cli.internal.commands;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.formats.Model;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Which scenarios: draws, every outcome, or a table and its layout. */
final class ScenarioOptions {
    enum Invalid {
        FAIL,
        REDRAW
    }

    @Option(
            names = "--scenarios",
            order = 1,
            paramLabel = "N|FILE|all",
            description = "N draws (default 1000), a table, or every outcome of a finite distribution.")
    @Nullable
    String scenarios;

    @Option(names = "--seed", order = 2, paramLabel = "S", description = "The seed of the draws (default 1).")
    @Nullable
    Long seed;

    @Option(names = "--sampling", order = 3, paramLabel = "mc|lhs|sobol", description = "How to draw (default mc).")
    @Nullable
    Sampling sampling;

    @Option(
            names = "--invalid-scenarios",
            order = 4,
            paramLabel = "fail|redraw",
            description = "For a draw that is not convex-concave (default fail).")
    Invalid invalid = Invalid.FAIL;

    @Option(
            names = "--column",
            order = 7,
            paramLabel = "NAME=HEADING",
            description =
                    "Take a random value, probability, weight or scenario from the column whose heading starts so. Repeatable.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--per",
            order = 7,
            paramLabel = "day|week|N",
            description = "Cut a time series into scenarios, by its dates or every N rows.")
    @Nullable
    String per;

    /** The model with these scenarios. */
    Problem problem(Model model, Path file) {
        Path table = table();
        Problem problem = table != null ? withLayout(model).table(table) : drawOrEnumerate(model);
        if (problem.scenarios() == 0 && (scenarios != null || drawOption() != null)) {
            throw new InvalidInputException(Objects.requireNonNullElse(drawOption(), "--scenarios")
                    + " does not apply: " + file + " has no second stage. Leave it out.");
        }
        if (scenarios == null && drawOption() != null && isWhole(problem, model)) {
            throw new InvalidInputException(drawOption() + " does not apply: all " + problem.scenarios()
                    + " outcomes are solved, and nothing is drawn. Leave it out, or add --scenarios N.");
        }
        return problem;
    }

    Settings settings() {
        return Settings.defaults().withRedraw(invalid == Invalid.REDRAW);
    }

    private Model withLayout(Model plain) {
        Model model = plain;
        Set<String> named = new HashSet<>();
        for (String column : columns) {
            String[] parts = column.split("=", 2);
            if (parts.length < 2 || !named.add(parts[0].strip())) {
                throw new InvalidInputException("--column " + column
                        + " must be NAME=HEADING, with each name once, as in --column price=Germany.");
            }
            model = model.withColumn(parts[0].strip(), parts[1]);
        }
        if (per == null) {
            return model;
        }
        return switch (per.toLowerCase(Locale.ROOT)) {
            case "day" -> model.perDay();
            case "week" -> model.perWeek();
            default -> {
                if (!per.matches("[1-9]\\d{0,8}")) {
                    throw new InvalidInputException("--per takes day, week or a number of rows, not '" + per + "'.");
                }
                yield model.perRows(Integer.parseInt(per));
            }
        };
    }

    private Problem drawOrEnumerate(Model model) {
        long from = Objects.requireNonNullElse(seed, 1L);
        Sampling how = Objects.requireNonNullElse(sampling, Sampling.MC);
        if (scenarios == null) {
            return model.problem(from, how);
        }
        try {
            return all() ? model.enumerate() : model.sample(OptionValues.count(scenarios), from, how);
        } catch (TypeConversionException e) {
            throw new InvalidInputException("--scenarios " + e.getMessage(), e);
        }
    }

    private static boolean isWhole(Problem problem, Model model) {
        try {
            return model.enumerate().scenarios() == problem.scenarios();
        } catch (InvalidInputException notFinite) {
            return false;
        }
    }

    private boolean all() {
        return "all".equalsIgnoreCase(scenarios);
    }

    @Nullable
    Path table() {
        if (scenarios == null || all() || OptionValues.isNumber(scenarios)) {
            return null;
        }
        try {
            Path table = Path.of(scenarios);
            if (scenarios.matches("[\\d,._' ]*[kKmM]?") && !Files.isRegularFile(table)) {
                throw new InvalidInputException("--scenarios '" + scenarios
                        + "' is neither a number nor a file. Write a number like 10000 or 1e4.");
            }
            return table;
        } catch (InvalidPathException e) {
            throw new InvalidInputException("--scenarios " + scenarios + " is not a path: " + e.getReason() + ".", e);
        }
    }

    void refuseWhatDoesNotApply() {
        boolean tabled = table() != null;
        if ((tabled || all()) && drawOption() != null) {
            throw new InvalidInputException(drawOption() + " does not apply to --scenarios " + scenarios
                    + ", since nothing is drawn. Leave it out, or give a number of scenarios.");
        }
        if (!tabled && (per != null || !columns.isEmpty())) {
            throw new InvalidInputException((per != null ? "--per" : "--column")
                    + " applies only to a table of scenarios. Leave it out, or add --scenarios FILE.");
        }
    }

    /** The first given option that matters only to draws. */
    private @Nullable String drawOption() {
        if (seed != null) {
            return "--seed";
        }
        if (sampling != null) {
            return "--sampling";
        }
        return invalid == Invalid.REDRAW ? "--invalid-scenarios redraw" : null;
    }
}
