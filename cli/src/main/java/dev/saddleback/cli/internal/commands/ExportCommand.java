package dev.saddleback.cli.internal.commands;

import dev.saddleback.cli.internal.files.AtomicFile;
import dev.saddleback.cli.internal.files.Outputs;
import dev.saddleback.cli.internal.terminal.Notation;
import dev.saddleback.cli.internal.terminal.Terminal;
import dev.saddleback.formats.internal.export.ExportFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Write a model of one player for another solver, as MPS or SMPS.",
        footer = {
            "  saddleback export examples/farmer.saddle --to farmer.mps",
            "  saddleback export model.saddle --scenarios history.csv --to model.cor"
        })
final class ExportCommand implements Action {
    @Mixin
    ProblemOptions problemOptions = new ProblemOptions();

    @Option(
            names = "--to",
            order = 0,
            required = true,
            paramLabel = "FILE.mps|FILE.cor",
            description = "The extensive form, or the core file of three SMPS files.")
    Path to = Path.of("");

    private volatile boolean cancelled;

    @Override
    public int run(Invocation invocation) {
        Terminal terminal = invocation.terminal();
        ProblemOptions.Input input = problemOptions.read(terminal);
        ExportFiles export = ExportFiles.of(input.problem(), problemOptions.scenarios.settings(), to);
        Outputs outputs = new Outputs(input.files());
        export.files().forEach(file -> outputs.claim("--to", file));
        invocation.onInterrupt(() -> cancelled = true);
        try {
            write(export, export.files());
        } catch (CancellationException e) {
            terminal.tell("cancelled: no file was written.");
            return UNSOLVED;
        }
        List<String> names = export.files().stream().map(Path::toString).toList();
        int scenarios = input.problem().scenarios();
        terminal.print("Wrote " + String.join(", ", names.subList(0, names.size() - 1))
                + (scenarios == 0 ? "" : ", with " + Notation.counted(scenarios, "scenario")) + ".\n"
                + names.get(names.size() - 1) + " maps the names back to the model's.");
        String stem = to.toString().substring(0, to.toString().lastIndexOf('.'));
        if (Files.exists(Path.of(stem + ".mps")) && Files.exists(Path.of(stem + ".tim"))) {
            terminal.tell("Warning: solve takes " + stem + ".mps for a core file while " + stem
                    + ".tim lies beside it. Give the two exports different names.");
        }
        return SOLVED;
    }

    /** No file takes the place of an old one before all are written. */
    private void write(ExportFiles export, List<Path> files) {
        if (files.isEmpty()) {
            return;
        }
        try (AtomicFile file = AtomicFile.open(files.get(0))) {
            export.write(files.get(0), untilCancelled(file));
            write(export, files.subList(1, files.size()));
            file.commit();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Appendable untilCancelled(AtomicFile file) {
        return new Appendable() {
            @Override
            public Appendable append(CharSequence text) {
                if (cancelled) {
                    throw new CancellationException();
                }
                file.append(text);
                return this;
            }

            @Override
            public Appendable append(CharSequence text, int start, int end) {
                return append(text.subSequence(start, end));
            }

            @Override
            public Appendable append(char letter) {
                return append(String.valueOf(letter));
            }
        };
    }
}
