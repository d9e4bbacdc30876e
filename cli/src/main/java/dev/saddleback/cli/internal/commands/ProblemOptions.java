package dev.saddleback.cli.internal.commands;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.cli.internal.terminal.Terminal;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** Which problem: the model, its data and its scenarios. */
final class ProblemOptions {
    enum Decimal {
        POINT,
        COMMA
    }

    enum Invalid {
        FAIL,
        REDRAW
    }

    static final Map<String, String> TWINS = Map.ofEntries(
            Map.entry("Model.sample", "--scenarios N"),
            Map.entry("Model.enumerate", "--scenarios all"),
            Map.entry("Model.table", "--scenarios FILE.csv"),
            Map.entry("Model.withData", "--data"),
            Map.entry("Model.withParameter", "--set"),
            Map.entry("Model.withDecimalMark('.')", "--decimal point"),
            Map.entry("Model.withDecimalMark(',')", "--decimal comma"),
            Map.entry("Model.withColumn", "--column"),
            Map.entry("Model.withColumn(\"scenario\", heading)", "--column scenario=HEADING"),
            Map.entry("Model.perDay", "--per day"),
            Map.entry("Model.perRows", "--per N"),
            Map.entry("Model.maximize", "--maximize"),
            Map.entry("Problem.relaxed", "--relax"),
            Map.entry("Model.withRisk", "--risk"),
            Map.entry("Results.toJson", "solve --output"));

    /** A problem, and every file that it was read from. */
    record Input(Problem problem, List<Path> files, boolean statesSense) {
        /** Tells what the input has to do with how the problem ended. */
        void explain(Status status, Terminal terminal) {
            if (status == Status.UNBOUNDED && !statesSense) {
                terminal.tell(
                        "The file does not state its sense, so it was minimised. If it should be maximised, add --maximize.");
            }
        }
    }

    @Parameters(paramLabel = "MODEL", description = "A .saddle or .mod file, or the core file of an SMPS problem.")
    Path file = Path.of("");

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

    @Option(names = "--set", order = 5, paramLabel = "NAME=VALUE", description = "Replace a parameter. Repeatable.")
    List<NamedValue> parameters = new ArrayList<>();

    @Option(
            names = "--data",
            order = 6,
            paramLabel = "FILE",
            description = "Params and sets from a .dat, CSV or JSON file, or FILE.xlsx[#Sheet]. Repeatable.")
    List<Path> data = new ArrayList<>();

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

    @Option(
            names = "--decimal",
            order = 7,
            paramLabel = "point|comma",
            description = "The tables' decimal mark, where 1,234 could be read two ways.")
    @Nullable
    Decimal decimal;

    @Option(names = "--maximize", order = 7, description = "For an MPS or SMPS file that does not state its sense.")
    boolean maximize;

    @Option(
            names = "--risk",
            order = 7,
            paramLabel = "MEASURE",
            description = "In the place of the mean, such as '0.7*mean+0.3*cvar(0.95)'.")
    @Nullable
    String risk;

    @Option(names = "--relax", order = 8, description = "Let the integers take fractions.")
    boolean relax;

    /** Reads the problem, and tells of its notes. */
    Input read(Terminal terminal) {
        Path table = table();
        refuseWhatDoesNotApply(table != null);
        Model model = maximize ? Models.read(file).maximize() : Models.read(file);
        if (decimal != null) {
            model = model.withDecimalMark(decimal == Decimal.COMMA ? ',' : '.');
        }
        if (risk != null) {
            model = model.withRisk(risk);
        }
        for (Path values : data) {
            model = model.withData(values);
        }
        for (NamedValue parameter : parameters) {
            model = model.withParameter(parameter.name(), parameter.value());
        }
        Problem written = table != null ? withLayout(model).table(table) : drawOrEnumerate(model);
        Problem problem = relax ? written.relaxed() : written;
        if (problem.scenarios() == 0 && (scenarios != null || drawOption() != null)) {
            throw new InvalidInputException(Objects.requireNonNullElse(drawOption(), "--scenarios")
                    + " does not apply: " + file + " has no second stage. Leave it out.");
        }
        if (scenarios == null && drawOption() != null && isWhole(problem, model)) {
            throw new InvalidInputException(drawOption() + " does not apply: all " + problem.scenarios()
                    + " outcomes are solved, and nothing is drawn. Leave it out, or add --scenarios N.");
        }
        problem.notes().forEach(terminal::tell);

        List<Path> files = new ArrayList<>(model.files());
        if (table != null) {
            files.add(table);
            // The table may be a sheet of a workbook.
            String name = String.valueOf(table.getFileName());
            for (int at = name.indexOf('#', 1); at > 0; at = name.indexOf('#', at + 1)) {
                files.add(table.resolveSibling(name.substring(0, at)));
            }
        }
        return new Input(problem, files, model.statesSense());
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

    private @Nullable Path table() {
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

    private void refuseWhatDoesNotApply(boolean tabled) {
        if ((tabled || all()) && drawOption() != null) {
            throw new InvalidInputException(drawOption() + " does not apply to --scenarios " + scenarios
                    + ", since nothing is drawn. Leave it out, or give a number of scenarios.");
        }
        if (!tabled && (per != null || !columns.isEmpty())) {
            throw new InvalidInputException((per != null ? "--per" : "--column")
                    + " applies only to a table of scenarios. Leave it out, or add --scenarios FILE.");
        }
        if (!tabled
                && decimal != null
                && data.stream().allMatch(path -> path.toString().matches("(?i).*\\.(json|dat)"))) {
            throw new InvalidInputException(
                    "--decimal applies only to a table. Leave it out, or add --scenarios FILE.");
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
