package dev.saddleback.cli.internal;

import dev.saddleback.InvalidInputException;
import dev.saddleback.cli.internal.commands.Action;
import dev.saddleback.cli.internal.commands.Commands;
import dev.saddleback.cli.internal.commands.Invocation;
import dev.saddleback.cli.internal.terminal.Terminal;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses a command line, runs it, and turns whatever goes wrong into a message and an exit status. */
public final class Cli {
    private final Invocation invocation;
    private final Terminal terminal;

    public Cli(Invocation invocation) {
        this.invocation = invocation;
        this.terminal = invocation.terminal();
    }

    public int run(String... arguments) {
        boolean debug = Arrays.asList(arguments).contains("--debug");
        try {
            int status = dispatch(arguments, debug);
            return terminal.failed() ? report("Cannot write to standard output.", Action.UNSOLVED) : status;
        } catch (ParameterException e) {
            return report(UsageErrors.explain(e), Action.BAD_INPUT);
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            if (debug) {
                terminal.trace(e);
            }
            return report(explain(e), e instanceof InvalidInputException ? Action.BAD_INPUT : Action.UNSOLVED);
        }
    }

    private int dispatch(String[] arguments, boolean debug) {
        CommandLine root = Commands.parser(arguments.length == 0 ? "" : arguments[0]);
        ParseResult parsed = root.parseArgs(arguments);
        List<CommandLine> path = parsed.asCommandLineList();
        CommandLine command = path.get(path.size() - 1);
        if (path.stream().anyMatch(CommandLine::isVersionHelpRequested)) {
            String version = Cli.class.getPackage().getImplementationVersion();
            terminal.print("saddleback " + (version == null ? "(unpackaged)" : version));
        } else if (path.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
            terminal.print(command.getUsageMessage(Ansi.OFF));
        } else if (command.getCommand() instanceof Action action) {
            LogSetup.start(debug, command.getCommandName().equals("node"));
            return action.run(invocation);
        } else {
            return report(root.getUsageMessage(Ansi.OFF), Action.BAD_INPUT);
        }
        return Action.SOLVED;
    }

    private static String explain(Throwable failure) {
        if (failure instanceof InvalidInputException || failure instanceof UncheckedIOException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return "The heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB is too small for this job. Use fewer scenarios, or give more with JAVA_OPTS=-Xmx...";
        }
        return "Saddleback failed: " + failure + "\nRun the command again with --debug to see where.";
    }

    private int report(String message, int status) {
        terminal.tell(message);
        return status;
    }
}
