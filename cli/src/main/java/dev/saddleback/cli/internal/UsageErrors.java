package dev.saddleback.cli.internal;

import dev.saddleback.cli.internal.commands.Commands;
import dev.saddleback.cli.internal.commands.Suggestions;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words a mistake on the command line. */
final class UsageErrors {
    private UsageErrors() {}

    static String explain(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        String cause = mistake instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getUnmatched().isEmpty()
                ? unknown(unmatched.getUnmatched().get(0), command)
                : mistake.getMessage();
        return cause + "\nSee " + command.getCommandSpec().qualifiedName() + " --help.";
    }

    private static String unknown(String word, CommandLine command) {
        if (word.startsWith("-")) {
            return unknownOption(word.split("=", 2)[0], command);
        }
        if (word.matches("\\p{Pd}.*")) {
            return word + " starts with a typographic dash. Type two hyphens, as in --help.";
        }
        if (command.getParent() != null) {
            return "The argument " + word + " is one too many. Put a path with spaces in quotes, and an option "
                    + "such as --scenarios or --set before each further value.";
        }
        String guess = Suggestions.forWord(word, command.getSubcommands().keySet());
        return "There is no command " + word + "."
                + (guess.isEmpty() && word.contains(".") ? " Did you mean solve " + word + "?" : guess);
    }

    private static String unknownOption(String option, CommandLine command) {
        List<String> owners = Commands.parser("").getSubcommands().values().stream()
                .filter(other -> other.getCommandSpec().optionsMap().containsKey(option))
                .map(CommandLine::getCommandName)
                .toList();
        if (owners.isEmpty()) {
            return "There is no option " + option + "."
                    + Suggestions.forWord(
                            option, command.getCommandSpec().optionsMap().keySet());
        }
        return command.getParent() == null
                ? "Put " + option + " after the command, as in saddleback " + owners.get(0) + " ..."
                : option + " does not apply to " + command.getCommandName() + ". It is an option of "
                        + String.join(", ", owners) + ".";
    }
}
