package dev.saddleback.cli.internal.commands;

import dev.saddleback.cli.internal.files.AtomicFile;
import dev.saddleback.cli.internal.files.Outputs;
import dev.saddleback.cli.internal.terminal.Terminal;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a result goes, and in which form. */
final class ResultOptions {
    @Option(names = "--json", order = 40, description = "Print the result as JSON.")
    boolean json;

    @Option(names = "--output", order = 41, paramLabel = "FILE", description = "Write the result as JSON to a file.")
    @Nullable
    Path output;

    void claim(Outputs outputs) {
        outputs.claim("--output", output);
    }

    /** Prints before it writes, so that a full disk does not lose the answer. */
    void deliver(Terminal terminal, Supplier<String> summary, Supplier<String> asJson) {
        terminal.print(json ? asJson.get() : summary.get());
        if (output != null) {
            AtomicFile.write(output, Flags.translate(asJson.get()).stripTrailing() + "\n");
        }
    }
}
