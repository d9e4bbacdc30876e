package dev.saddleback.cli.internal.commands;

import dev.saddleback.Method;
import dev.saddleback.Sampling;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The top of the command line, and the options that every command has. */
@Command(
        name = "saddleback",
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        description = "Solves two-stage stochastic minimax problems.",
        synopsisSubcommandLabel = "COMMAND",
        optionListHeading = "%nOptions:%n",
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExamples:%n",
        footer = {
            "  saddleback solve examples/game.saddle",
            "  saddleback solve model.saddle --scenarios history.csv --output result.json",
            "  saddleback evaluate model.saddle --at result.json --scenarios 100000",
            "  saddleback solve --help",
            "",
            "Exit status: 0 solved, 1 stopped without a solution, 2 bad input or usage."
        })
public final class Commands {
    static final Map<String, String> TWINS = Map.of("Engine.check", "check");

    private static final List<String> NAMES =
            List.of("solve", "check", "evaluate", "compare", "export", "experiment", "node", "status");

    @Option(names = "--debug", order = 97, scope = ScopeType.INHERIT, description = "Show logs and stack traces.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            order = 98,
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            order = 99,
            versionHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show the version.")
    boolean version;

    private Commands() {}

    /** A parser for a line that starts with this word. If it names a command, the others are not loaded. */
    public static CommandLine parser(String firstWord) {
        CommandLine root = new CommandLine(new Commands());
        for (String name : NAMES.contains(firstWord) ? List.of(firstWord) : NAMES) {
            root.addSubcommand(name, create(name));
        }
        return root.setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setSeparator("=")
                .registerConverter(Double.class, OptionValues::number)
                .registerConverter(Integer.class, OptionValues::count)
                .registerConverter(Long.class, OptionValues::whole)
                .registerConverter(NamedValue.class, NamedValue::parse)
                .registerConverter(Method.class, text -> OptionValues.choice(text, Method.values()))
                .registerConverter(Sampling.class, text -> OptionValues.choice(text, Sampling.values()))
                .registerConverter(
                        ProblemOptions.Decimal.class,
                        text -> OptionValues.choice(text, ProblemOptions.Decimal.values()))
                .registerConverter(
                        ScenarioOptions.Invalid.class,
                        text -> OptionValues.choice(text, ScenarioOptions.Invalid.values()));
    }

    private static Action create(String name) {
        return switch (name) {
            case "solve" -> new SolveCommand();
            case "check" -> new CheckCommand();
            case "evaluate" -> new EvaluateCommand();
            case "compare" -> new CompareCommand();
            case "export" -> new ExportCommand();
            case "experiment" -> new ExperimentCommand();
            case "status" -> new StatusCommand();
            default -> new NodeCommand();
        };
    }
}
