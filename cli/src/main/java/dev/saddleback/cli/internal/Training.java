package dev.saddleback.cli.internal;

import dev.saddleback.cli.internal.commands.Invocation;
import dev.saddleback.cli.internal.terminal.Terminal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The run from which the launcher learns which classes to archive for a quick start. It takes every common path. */
public final class Training {
    private static final List<String> COMMANDS = List.of(
            "solve game.saddle --scenarios 300",
            // Long enough for a subsample, and for the router's timer.
            "solve game.saddle --scenarios 400000 --tolerance 1e-6 --workers 1",
            "solve game.saddle --scenarios 20 --method ippgda --tolerance 1e-2 --set box=20 --start x=0 --starts 2",
            "solve stock.saddle --scenarios 20 --seed 2 --sampling lhs --json",
            "solve stock.saddle --scenarios stock.csv --data stock.json --workers 1",
            "solve stock.cor --scenarios all --time-limit 60 --json",
            "check stock.saddle --scenarios 20");

    private Training() {}

    /** The one argument is the folder with the files that the commands name. */
    public static void main(String[] arguments) {
        run(Path.of(arguments[0]), Terminal.system());
        System.exit(0);
    }

    /** Returns the commands that failed. */
    static List<String> run(Path folder, Terminal terminal) {
        List<String> failed = new ArrayList<>();
        for (String command : COMMANDS) {
            String[] words = command.split(" ", -1);
            for (int i = 0; i < words.length; i++) {
                if (words[i].contains(".")) {
                    words[i] = folder.resolve(words[i]).toString();
                }
            }
            try (Invocation invocation = new Invocation(terminal)) {
                if (new Cli(invocation).run(words) != 0) {
                    failed.add(command);
                }
            }
        }
        return failed;
    }
}
