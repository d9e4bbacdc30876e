package dev.saddleback.cli.internal;

import static dev.saddleback.cli.internal.Run.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.cli.internal.commands.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class UsageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            slove GAME                                     | Did you mean solve?
            game.saddle                                    | Did you mean solve game.saddle?
            --json solve GAME                              | Put --json after the command
            solve                                          | MODEL
            solve GAME GAME                                | one too many
            solve GAME --senarios 5                        | Did you mean --scenarios?
            solve GAME --tol=1e-3                          | Did you mean --tolerance?
            solve GAME –json                               | typographic dash
            solve GAME --gap                               | It is an option of evaluate.
            solve GAME --method interoir                   | Did you mean interior?
            solve GAME --tolerance 0,5                     | decimal point
            solve GAME --tolerance NaN                     | not a number
            solve GAME --tolerance 0                       | above 0
            solve GAME --time-limit -1                     | above 0
            solve GAME --workers 0                         | from 1
            solve GAME --seed 1 --seed 2                   | only once
            solve GAME --scenarios 2.5                     | whole number
            solve GAME --scenarios 0                       | from 1
            solve GAME --scenarios 10,000                  | like 10000
            solve GAME --scenarios 1e12                    | limit
            solve GAME --set tau                           | NAME=VALUE
            solve GAME --set tau=5d                        | not a number
            solve GAME --set tua=1                         | tau
            solve GAME --scenarios a.csv --seed 2          | --seed does not apply
            solve GAME --scenarios all --sampling lhs      | --sampling does not apply
            solve GAME --decimal comma                     | only to a table
            solve GAME --constants 1,2,3                   | Give six
            solve GAME --constants 1,1,1,1,1,1 --step-x 1  | one or the other
            solve GAME --method interior --step-x 0.1      | ippgda
            solve GAME --nodes 2                           | add --cluster
            solve GAME --insecure                          | add --cluster
            solve GAME --cluster 127.0.0.1:1 --workers 2   | --workers does not apply
            solve GAME --cluster 127.0.0.1:1 --keystore k  | --truststore
            solve missing.saddle                           | missing.saddle
            evaluate GAME                                  | --at
            evaluate GAME --at r.json --replications 5     | add --gap
            experiment 3 --out results                     | Give 1 or 2
            solve GAME --status 8080                       | HOST:PORT
            solve GAME --status 0.0.0.0:0                  | add --insecure
            solve GAME --advertise 127.0.0.1:1             | add --cluster
            status                                         | --cluster
            node --heap-budget 500                         | with its unit
            node --heap-budget 900t                        | within the heap
            node --verify-hostnames                        | --keystore
            node --advertise 127.0.0.1:1                   | fixed port to both --advertise and --bind
            node --bind nonsense                           | HOST:PORT
            """)
    void aMistakeIsExplained(String line, String explanation) {
        Run.of(Arrays.stream(line.split(" "))
                        .map(word -> word.equals("GAME") ? Run.GAME : word)
                        .toArray())
                .isRefusedWith(explanation);
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "check", "evaluate", "experiment", "node", "status"})
    void eachCommandHasHelpWithExamples(String command) {
        assertMentions(Run.of(command, "--help").exits(0).out(), "Examples:", "  saddleback " + command + " ");
        assertMentions(Run.of("--help").exits(0).out(), "  " + command + " ");
    }

    @Test
    void noArgumentsShowTheUsageAsAnError() {
        Run.of().isRefusedWith("Usage: saddleback");
    }

    @Test
    void theVersionIsOneLine() {
        String out = Run.of("--version").exits(0).out();
        assertTrue(out.startsWith("saddleback "), out);
        assertEquals(1, out.lines().count());
    }

    @Test
    void debugShowsTheStackTrace() {
        assertMentions(Run.of("solve", "missing.saddle", "--debug").err(), "\tat dev.saddleback.");
    }

    @Test
    void theManualHasEveryOption() throws IOException {
        String manual = Files.readString(Run.ROOT.resolve("docs/command-line.md"));
        for (CommandLine command : Commands.parser("").getSubcommands().values()) {
            command.getCommandSpec().options().forEach(option -> assertMentions(manual, "`" + option.longestName()));
        }
    }
}
