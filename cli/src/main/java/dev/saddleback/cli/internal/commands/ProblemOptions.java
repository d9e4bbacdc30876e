package dev.saddleback.cli.internal.commands;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Status;
import dev.saddleback.cli.internal.terminal.Terminal;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which problem: the model, its data and its scenarios. */
final class ProblemOptions {
    enum Decimal {
        POINT,
        COMMA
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

    @Mixin
    ScenarioOptions scenarios = new ScenarioOptions();

    @Option(names = "--set", order = 5, paramLabel = "NAME=VALUE", description = "Replace a parameter. Repeatable.")
    List<NamedValue> parameters = new ArrayList<>();

    @Option(
            names = "--data",
            order = 6,
            paramLabel = "FILE",
            description = "Params and sets from a .dat, CSV or JSON file, or FILE.xlsx[#Sheet]. Repeatable.")
    List<Path> data = new ArrayList<>();

    @Option(
            names = "--decimal",
            order = 8,
            paramLabel = "point|comma",
            description = "The tables' decimal mark, where 1,234 could be read two ways.")
    @Nullable
    Decimal decimal;

    @Option(names = "--maximize", order = 8, description = "For an MPS or SMPS file that does not state its sense.")
    boolean maximize;

    @Option(
            names = "--risk",
            order = 8,
            paramLabel = "MEASURE",
            description = "In the place of the mean, such as '0.7*mean+0.3*cvar(0.95)'.")
    @Nullable
    String risk;

    @Option(names = "--relax", order = 9, description = "Let the integers take fractions.")
    boolean relax;

    /** Reads the problem, and tells of its notes. */
    Input read(Terminal terminal) {
        Path table = scenarios.table();
        scenarios.refuseWhatDoesNotApply();
        if (table == null
                && decimal != null
                && data.stream().allMatch(path -> path.toString().matches("(?i).*\\.(json|dat)"))) {
            throw new InvalidInputException(
                    "--decimal applies only to a table. Leave it out, or add --scenarios FILE.");
        }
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
        Problem written = scenarios.problem(model, file);
        Problem problem = relax ? written.relaxed() : written;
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
}
